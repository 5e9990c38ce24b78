<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.backporch.compiler" label="Backporch Compiler" version="0.1.0.qualifier" provider-name="Backporch">
  <description>The language, its checks, the simulator generator and the command line.</description>
  <plugin id="org.backporch.model" version="0.0.0"/>
  <plugin id="org.backporch.language" version="0.0.0"/>
  <plugin id="org.backporch.circuit" version="0.0.0"/>
  <plugin id="org.backporch.checks" version="0.0.0"/>
  <plugin id="org.backporch.generator" version="0.0.0"/>
  <plugin id="org.backporch.runtime" version="0.0.0"/>
  <plugin id="org.backporch.ide" version="0.0.0"/>
  <plugin id="org.backporch.report" version="0.0.0"/>
  <plugin id="org.backporch.operations" version="0.0.0"/>
  <plugin id="org.backporch.cli" version="0.0.0"/>
  <!-- So that the repository alone can start Equinox. -->
  <plugin id="org.eclipse.equinox.launcher" version="0.0.0"/>
</feature>
