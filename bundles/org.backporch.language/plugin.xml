<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension-point id="validators" name="Backporch validators" schema="schema/validators.exsd"/>
  <extension point="org.eclipse.emf.ecore.extension_parser">
    <parser type="porch" class="org.backporch.language.resource.PorchResourceFactory"/>
  </extension>
  <extension point="org.eclipse.emf.ecore.factory_override">
    <factory uri="urn:backporch:model:1" class="org.backporch.language.resource.StartingFactory"/>
  </extension>
</plugin>
