<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.backporch</groupId>
    <artifactId>workbench-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../releng/workbench-parent/pom.xml</relativePath>
  </parent>
  <artifactId>org.backporch.desktop</artifactId>
  <packaging>eclipse-feature</packaging>
</project>
