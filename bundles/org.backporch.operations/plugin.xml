<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension-point id="generators" name="Backporch generators" schema="schema/generators.exsd"/>
  <extension point="org.backporch.operations.generators">
    <generator class="org.backporch.operations.generators.JavaGenerator"/>
  </extension>
</plugin>
