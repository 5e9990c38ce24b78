package org.backporch.runtime.io;

import java.util.Optional;

/**
 * A signal, and what was taken from the file to make it.
 *
 * @param account names the column, the unit and the rate. It is empty where there was no choice
 */
public record TakenSignal(RatedSignal signal, Optional<String> account) {
  TakenSignal(RatedSignal signal, String account) {
    this(signal, Optional.of(account));
  }
}
