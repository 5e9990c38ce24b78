<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension-point id="rules" name="Backporch rules" schema="schema/rules.exsd"/>
  <extension-point id="measures" name="Backporch measures" schema="schema/measures.exsd"/>
  <extension point="org.backporch.checks.rules">
    <provider class="org.backporch.checks.rules.BuiltIn"/>
  </extension>
  <extension point="org.backporch.checks.measures">
    <provider class="org.backporch.checks.rules.BuiltIn"/>
  </extension>
  <extension point="org.backporch.language.validators">
    <provider class="org.backporch.checks.PorchValidator$Provider"/>
  </extension>
</plugin>
