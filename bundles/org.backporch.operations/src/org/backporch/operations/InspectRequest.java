package org.backporch.operations;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.backporch.operations.signal.Profile;
import org.backporch.runtime.job.Binding;

/**
 * A file to find out about.
 *
 * @param video composite video, or the luminance of S-Video. Its channel's name chooses among a
 *     table's columns
 * @param settings overrides for the conformance section, such as {@code clockError}
 * @param fields about how many are judged, from the start
 * @param drawn whether the picture is wanted
 */
public record InspectRequest(
    Binding video,
    Optional<Binding> chroma,
    Profile profile,
    Map<String, String> settings,
    long fields,
    boolean drawn) {
  /** Enough for PAL's sequence of eight. */
  public static final int USUAL_FIELDS = 10;

  public InspectRequest {
    settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
    fields = Length.fields(fields).count();
  }

  public static InspectRequest of(String file) {
    return new InspectRequest(
        new Binding("composite", file),
        Optional.empty(),
        Profile.TELEVISION,
        Map.of(),
        USUAL_FIELDS,
        true);
  }
}
