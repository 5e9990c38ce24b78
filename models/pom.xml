<?xml version="1.0" encoding="UTF-8"?>
<!-- Checks models inside Equinox and runs their suites. It has no parent, so a repository of your own can copy it. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.backporch</groupId>
  <artifactId>models</artifactId>
  <version>0.1.0-SNAPSHOT</version>
  <packaging>pom</packaging>

  <properties>
    <!-- The p2 repository that a Backporch build leaves. -->
    <backporch.repository>${project.baseUri}../releng/repository/target/repository</backporch.repository>
    <!-- Files and folders, relative to this one. Those in faults/ are wrong on purpose, and a test holds each to its finding. -->
    <backporch.models>secam peaking carrier pal ntsc recording camera vhs</backporch.models>
    <!-- A bundle that adds rules, and the p2 repository that holds it. As they stand, these add nothing. -->
    <backporch.extension>org.backporch.checks</backporch.extension>
    <backporch.extensionRepository>${backporch.repository}</backporch.extensionRepository>
  </properties>

  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-eclipse-plugin</artifactId>
        <version>4.0.13</version>
        <executions>
          <execution>
            <id>test-models</id>
            <phase>verify</phase>
            <goals>
              <goal>eclipse-run</goal>
            </goals>
            <configuration>
              <executionEnvironment>JavaSE-17</executionEnvironment>
              <repositories>
                <repository>
                  <id>backporch</id>
                  <layout>p2</layout>
                  <url>${backporch.repository}</url>
                </repository>
                <repository>
                  <id>extension</id>
                  <layout>p2</layout>
                  <url>${backporch.extensionRepository}</url>
                </repository>
              </repositories>
              <dependencies>
                <dependency>
                  <artifactId>org.backporch.compiler</artifactId>
                  <type>eclipse-feature</type>
                </dependency>
                <dependency>
                  <artifactId>${backporch.extension}</artifactId>
                  <type>eclipse-plugin</type>
                </dependency>
              </dependencies>
              <argLine>--add-modules jdk.incubator.vector</argLine>
              <appArgLine>-application org.backporch.cli.headless test --junit target/backporch-tests.xml ${backporch.models}</appArgLine>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
