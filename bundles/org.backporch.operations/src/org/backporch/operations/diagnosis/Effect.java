package org.backporch.operations.diagnosis;

/** What a fault does to a set, once it is past the set's limit. The worst comes first. */
public enum Effect {
  LOCK("a set will not lock"),
  COLOUR("a set will show no colour"),
  HUE("a set will show wrong colours"),
  PICTURE("a set will show a faulty picture"),
  NONE("no set minds this");

  private final String words;

  Effect(String words) {
    this.words = words;
  }

  @Override
  public String toString() {
    return words;
  }
}
