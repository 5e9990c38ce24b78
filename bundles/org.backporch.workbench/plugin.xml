<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="product" point="org.eclipse.core.runtime.products">
    <product name="Backporch" application="org.eclipse.ui.ide.workbench">
      <property name="appName" value="Backporch"/>
      <property name="aboutText" value="Backporch: design and verification of colour-television signal chains."/>
      <property name="preferenceCustomization" value="plugin_customization.ini"/>
    </product>
  </extension>
  <extension point="org.eclipse.ui.startup">
    <startup class="org.backporch.workbench.project.Startup"/>
  </extension>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.backporch.workbench.perspective" name="Backporch" class="org.backporch.workbench.views.Perspective"/>
  </extension>
  <extension point="org.eclipse.core.contenttype.contentTypes">
    <content-type id="org.backporch.workbench.model" name="Backporch Model" base-type="org.eclipse.core.runtime.text"
        file-extensions="porch" default-charset="UTF-8"/>
  </extension>
  <extension point="org.eclipse.ui.editors">
    <editorContentTypeBinding contentTypeId="org.backporch.workbench.model" editorId="org.eclipse.ui.genericeditor.GenericEditor"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.presentationReconcilers">
    <presentationReconciler contentType="org.backporch.workbench.model" class="org.backporch.workbench.editor.Colouring"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.contentAssistProcessors">
    <contentAssistProcessor contentType="org.backporch.workbench.model" class="org.backporch.workbench.editor.Proposals"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.hoverProviders">
    <hoverProvider contentType="org.backporch.workbench.model" class="org.backporch.workbench.editor.DescriptionHover"/>
  </extension>
  <extension point="org.eclipse.ui.workbench.texteditor.hyperlinkDetectors">
    <hyperlinkDetector id="org.backporch.workbench.definitions" name="Backporch Definition" targetId="org.eclipse.ui.DefaultTextEditor"
        class="org.backporch.workbench.editor.DefinitionLinks"/>
  </extension>
  <extension point="org.eclipse.core.runtime.adapters">
    <factory adaptableType="org.eclipse.ui.texteditor.ITextEditor" class="org.backporch.workbench.editor.OutlinePages">
      <adapter type="org.eclipse.ui.views.contentoutline.IContentOutlinePage"/>
    </factory>
  </extension>
  <extension id="finding" name="Backporch Finding" point="org.eclipse.core.resources.markers">
    <super type="org.eclipse.core.resources.problemmarker"/>
    <super type="org.eclipse.core.resources.textmarker"/>
    <persistent value="true"/>
  </extension>
  <extension point="org.eclipse.ui.ide.markerResolution">
    <markerResolutionGenerator markerType="org.backporch.workbench.finding" class="org.backporch.workbench.editor.QuickFixes"/>
  </extension>
  <extension id="builder" name="Backporch Checks" point="org.eclipse.core.resources.builders">
    <builder><run class="org.backporch.workbench.project.Builder"/></builder>
  </extension>
  <extension point="org.eclipse.ui.newWizards">
    <category id="org.backporch.workbench" name="Backporch"/>
    <wizard id="org.backporch.workbench.newModel" name="Backporch Model" category="org.backporch.workbench" class="org.backporch.workbench.project.NewModelWizard"/>
    <wizard id="org.backporch.workbench.newExamples" name="Backporch Examples" category="org.backporch.workbench" project="true"
        class="org.backporch.workbench.project.ExamplesWizard"/>
  </extension>
  <extension point="org.eclipse.ui.views">
    <category id="org.backporch.workbench" name="Backporch"/>
    <view id="org.backporch.workbench.diagram" name="Block Diagram" category="org.backporch.workbench"
        class="org.backporch.workbench.views.DiagramView"/>
    <view id="org.backporch.workbench.invariants" name="Invariants" category="org.backporch.workbench"
        class="org.backporch.workbench.views.InvariantsView"/>
    <view id="org.backporch.workbench.parameters" name="Parameters" category="org.backporch.workbench"
        class="org.backporch.workbench.views.ParametersView"/>
    <view id="org.backporch.workbench.tests" name="Tests" category="org.backporch.workbench"
        class="org.backporch.workbench.views.TestsView"/>
    <view id="org.backporch.workbench.waveform" name="Waveform" category="org.backporch.workbench"
        class="org.backporch.workbench.views.WaveformView"/>
    <view id="org.backporch.workbench.picture" name="Picture" category="org.backporch.workbench"
        class="org.backporch.workbench.views.PlotView"/>
    <view id="org.backporch.workbench.vectorscope" name="Vectorscope" category="org.backporch.workbench"
        class="org.backporch.workbench.views.PlotView"/>
    <view id="org.backporch.workbench.timing" name="Timing" category="org.backporch.workbench"
        class="org.backporch.workbench.views.PlotView"/>
    <view id="org.backporch.workbench.spectrum" name="Spectrum" category="org.backporch.workbench"
        class="org.backporch.workbench.views.PlotView"/>
    <view id="org.backporch.workbench.response" name="Response" category="org.backporch.workbench"
        class="org.backporch.workbench.views.PlotView"/>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <category id="org.backporch.workbench" name="Backporch"/>
    <command id="org.backporch.workbench.run" name="Run" categoryId="org.backporch.workbench"
        defaultHandler="org.backporch.workbench.commands.RunHandler"/>
    <command id="org.backporch.workbench.test" name="Test" categoryId="org.backporch.workbench"
        defaultHandler="org.backporch.workbench.commands.TestHandler"/>
    <command id="org.backporch.workbench.prove" name="Prove Recovery" categoryId="org.backporch.workbench"
        defaultHandler="org.backporch.workbench.commands.TestHandler"/>
    <command id="org.backporch.workbench.conform" name="Check Conformance…" categoryId="org.backporch.workbench"
        defaultHandler="org.backporch.workbench.commands.TestHandler"/>
    <command id="org.backporch.workbench.generate" name="Generate…" categoryId="org.backporch.workbench"
        defaultHandler="org.backporch.workbench.commands.ExportHandler"/>
    <command id="org.backporch.workbench.vectors" name="Export Vectors…" categoryId="org.backporch.workbench"
        defaultHandler="org.backporch.workbench.commands.ExportHandler"/>
    <command id="org.backporch.workbench.report" name="Write Report…" categoryId="org.backporch.workbench"
        defaultHandler="org.backporch.workbench.commands.ExportHandler"/>
    <command id="org.backporch.workbench.sweep" name="Sweep Tolerances…" categoryId="org.backporch.workbench"
        defaultHandler="org.backporch.workbench.commands.ExportHandler"/>
    <command id="org.backporch.workbench.definition" name="Go to Definition" categoryId="org.backporch.workbench"
        defaultHandler="org.backporch.workbench.commands.DefinitionHandler"/>
    <command id="org.backporch.workbench.references" name="Find References" categoryId="org.backporch.workbench"
        defaultHandler="org.backporch.workbench.commands.ReferencesHandler"/>
    <command id="org.backporch.workbench.rename" name="Rename…" categoryId="org.backporch.workbench"
        defaultHandler="org.backporch.workbench.commands.RenameHandler"/>
    <command id="org.backporch.workbench.format" name="Format" categoryId="org.backporch.workbench"
        defaultHandler="org.backporch.workbench.commands.FormatHandler"/>
  </extension>
  <extension point="org.eclipse.ui.contexts">
    <context id="org.backporch.workbench.editing" name="Editing a Backporch Model" parentId="org.eclipse.ui.genericeditor.genericEditorContext"/>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key commandId="org.backporch.workbench.run" sequence="M1+F11" contextId="org.eclipse.ui.contexts.window"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.backporch.workbench.test" sequence="M1+M2+F11" contextId="org.eclipse.ui.contexts.window"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.backporch.workbench.definition" sequence="F3" contextId="org.backporch.workbench.editing"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.backporch.workbench.references" sequence="M1+M2+G" contextId="org.backporch.workbench.editing"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.backporch.workbench.rename" sequence="M2+M3+R" contextId="org.backporch.workbench.editing"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.backporch.workbench.format" sequence="M1+M2+F" contextId="org.backporch.workbench.editing"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu?after=additions">
      <menu id="org.backporch.workbench.menu" label="Model" mnemonic="M">
        <command commandId="org.backporch.workbench.run"/>
        <command commandId="org.backporch.workbench.test"/>
        <command commandId="org.backporch.workbench.prove"/>
        <command commandId="org.backporch.workbench.conform"/>
        <separator name="files" visible="true"/>
        <command commandId="org.backporch.workbench.generate"/>
        <command commandId="org.backporch.workbench.vectors"/>
        <command commandId="org.backporch.workbench.report"/>
        <command commandId="org.backporch.workbench.sweep"/>
        <separator name="editing" visible="true"/>
        <command commandId="org.backporch.workbench.definition"/>
        <command commandId="org.backporch.workbench.references"/>
        <command commandId="org.backporch.workbench.rename"/>
        <command commandId="org.backporch.workbench.format"/>
      </menu>
    </menuContribution>
    <menuContribution locationURI="toolbar:org.eclipse.ui.main.toolbar?after=additions">
      <toolbar id="org.backporch.workbench.toolbar">
        <command commandId="org.backporch.workbench.run"/>
        <command commandId="org.backporch.workbench.test"/>
        <command commandId="org.backporch.workbench.generate"/>
        <command commandId="org.backporch.workbench.vectors"/>
      </toolbar>
    </menuContribution>
  </extension>
</plugin>
