package org.backporch.ide;

import java.util.List;
import org.backporch.language.ide.Keywords;

/** The language's own words. */
public final class Words {
  /** Those that the grammar does not allow as names. */
  public static final List<String> RESERVED = Keywords.reserved();

  private Words() {}
}
