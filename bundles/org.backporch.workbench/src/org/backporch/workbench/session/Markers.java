package org.backporch.workbench.session;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.backporch.ide.Document;
import org.backporch.ide.Edit;
import org.backporch.ide.Fix;
import org.backporch.ide.Lines;
import org.backporch.ide.Region;
import org.backporch.language.finding.Finding;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;

/** Findings as markers. A marker carries its quick fixes, so that offering them takes no check. */
public final class Markers {
  public static final String TYPE = Ui.ID + ".finding";
  public static final String CODE = "code";
  public static final String FIXES = "fixes";
  public static final String FIX_TITLE = "fixTitle";
  public static final String FIX_OFFSET = "fixOffset";
  public static final String FIX_OLD = "fixOld";
  public static final String FIX_NEW = "fixNew";

  private Markers() {}

  /** The attributes of each marker. For the engine's thread. */
  static List<Map<String, Object>> of(Document document) {
    return document.checked().findings().stream()
        .map(finding -> attributesOf(document, finding))
        .toList();
  }

  private static Map<String, Object> attributesOf(Document document, Finding finding) {
    Region region = document.regionOf(finding);
    List<Fix> fixes =
        Fix.of(document, finding).stream()
            .filter(fix -> fix.edit().region().source().equals(region.source()))
            .toList();
    Map<String, Object> attributes =
        new HashMap<>(
            Map.of(
                IMarker.MESSAGE,
                document.messageOf(finding) + " [" + finding.code() + "]",
                IMarker.SEVERITY,
                switch (finding.severity()) {
                  case ERROR -> IMarker.SEVERITY_ERROR;
                  case WARNING -> IMarker.SEVERITY_WARNING;
                  case INFO -> IMarker.SEVERITY_INFO;
                },
                IMarker.LINE_NUMBER,
                new Lines(document.text()).lineOf(region.offset()) + 1,
                IMarker.CHAR_START,
                region.offset(),
                IMarker.CHAR_END,
                region.end(),
                CODE,
                finding.code(),
                FIXES,
                fixes.size()));
    for (int index = 0; index < fixes.size(); index++) {
      Edit edit = fixes.get(index).edit();
      attributes.put(FIX_TITLE + index, fixes.get(index).title());
      attributes.put(FIX_OFFSET + index, edit.region().offset());
      attributes.put(
          FIX_OLD + index, document.text().substring(edit.region().offset(), edit.region().end()));
      attributes.put(FIX_NEW + index, edit.text());
    }
    return attributes;
  }

  /** Waits for the check, so it is not for the UI thread. */
  public static void update(IFile file) throws CoreException {
    if (file.exists()) {
      replace(
          file,
          Engine.ask(file.getLocation().toPath(), (document, all) -> of(document))
              .exceptionally(
                  failure ->
                      List.of(
                          Map.of(
                              IMarker.MESSAGE,
                              Ui.reason(failure),
                              IMarker.SEVERITY,
                              IMarker.SEVERITY_ERROR)))
              .join());
    }
  }

  private static void replace(IFile file, List<Map<String, Object>> markers) throws CoreException {
    file.getWorkspace()
        .run(
            (ICoreRunnable)
                monitor -> {
                  if (file.exists()) {
                    file.deleteMarkers(TYPE, false, IResource.DEPTH_ZERO);
                    for (Map<String, Object> attributes : markers) {
                      file.createMarker(TYPE, attributes);
                    }
                  }
                },
            null,
            IWorkspace.AVOID_UPDATE,
            null);
  }
}
