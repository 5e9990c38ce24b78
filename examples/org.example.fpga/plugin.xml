<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.backporch.checks.rules">
    <provider class="org.example.fpga.DelayRules"/>
  </extension>
  <extension point="org.backporch.checks.measures">
    <provider class="org.example.fpga.DelayRules"/>
  </extension>
  <extension point="org.backporch.operations.generators">
    <generator class="org.example.fpga.DelayList"/>
  </extension>
</plugin>
