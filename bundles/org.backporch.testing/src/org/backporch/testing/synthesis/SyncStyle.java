package org.backporch.testing.synthesis;

/** How field sync is made. Simple sources take short cuts that a set forgives. */
public enum SyncStyle {
  STANDARD,
  /** Line syncs stand in place of the equalising pulses. */
  NO_EQUALISING,
  /** One unbroken pulse, with no equalising pulses either. */
  NO_SERRATIONS,
  /** One long pulse, during which line syncs are upside down. */
  XOR
}
