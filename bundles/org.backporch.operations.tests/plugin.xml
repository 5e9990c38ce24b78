<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.backporch.checks.rules">
    <provider class="org.backporch.operations.tests.CarelessRules"/>
  </extension>
  <extension point="org.backporch.checks.measures">
    <provider class="org.backporch.operations.tests.CarelessRules"/>
  </extension>
</plugin>
