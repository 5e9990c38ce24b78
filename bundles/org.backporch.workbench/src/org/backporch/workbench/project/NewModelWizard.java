package org.backporch.workbench.project;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.backporch.ide.Region;
import org.backporch.language.Sources;
import org.backporch.workbench.session.Places;
import org.eclipse.core.resources.IFile;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.ui.INewWizard;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.dialogs.WizardNewFileCreationPage;

/** Starts a model from a small system that passes its checks. */
public final class NewModelWizard extends Wizard implements INewWizard {
  public static final String TEMPLATE =
      """
      import standard.bench

      /** Say here what the system does. */
      system Untitled on Raster625 {
        param sampleRate = 13.5 MHz
        param cutoff = 3 MHz

        input video : voltage
        output smoothed : voltage = lowpass(video, cutoff, 1 us)

        scenario "a steady level passes" for 2 lines {
          drive video = 0.5 V
          expect smoothed == 0.5 V ± 1 %
        }
      }
      """;

  private WizardNewFileCreationPage page;

  @Override
  public void init(IWorkbench workbench, IStructuredSelection selection) {
    setWindowTitle("New Backporch Model");
    page =
        new WizardNewFileCreationPage("file", selection) {
          @Override
          protected InputStream getInitialContents() {
            return new ByteArrayInputStream(TEMPLATE.getBytes(StandardCharsets.UTF_8));
          }
        };
    page.setTitle("Model");
    page.setDescription("Choose a folder and a name.");
    page.setFileExtension("porch");
    page.setFileName("untitled.porch");
    addPage(page);
  }

  @Override
  public boolean performFinish() {
    IFile file = page.createNewFile();
    if (file != null) {
      Places.show(new Region(Sources.addressOf(file.getLocation().toPath()), 0, 0));
    }
    return file != null;
  }
}
