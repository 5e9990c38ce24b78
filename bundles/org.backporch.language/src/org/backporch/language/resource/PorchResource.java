package org.backporch.language.resource;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.backporch.language.Sources;
import org.eclipse.xtext.linking.lazy.LazyLinkingResource;

/** A model in text. In any resource set, it is read as the command line would read it. */
public class PorchResource extends LazyLinkingResource {
  @Override
  public void load(Map<?, ?> options) throws IOException {
    if (!isLoaded && Sources.isLibrary(uri)) {
      load(utf8(Sources.text(uri)), Map.of(OPTION_ENCODING, "UTF-8"));
    } else {
      super.load(options);
    }
  }

  /** Where the caller names no encoding, the bytes tell it. */
  @Override
  protected void doLoad(InputStream bytes, Map<?, ?> options) throws IOException {
    Map<Object, Object> given = new HashMap<>(options == null ? Map.of() : options);
    boolean named = given.putIfAbsent(OPTION_ENCODING, "UTF-8") != null;
    super.doLoad(named ? bytes : utf8(Sources.parsableText(bytes)), given);
  }

  private static InputStream utf8(String text) {
    return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
  }
}
