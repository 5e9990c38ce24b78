package org.backporch.checks.analysis;

import java.util.Optional;

/**
 * The wave that a channel is taken to carry.
 *
 * @param doubt why it may not be that over the whole swing
 */
record Carrier(Wave wave, Optional<String> doubt) {
  boolean isSure() {
    return doubt.isEmpty();
  }
}
