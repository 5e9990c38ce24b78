package org.backporch.operations;

import java.util.Map;
import org.backporch.generator.vectors.VectorSpec;
import org.backporch.generator.vectors.VectorWriter;

/**
 * The vectors that were written.
 *
 * @param device with its channels named
 * @param overflows by channel. Such values are saturated in the files
 */
public record VectorsResult(
    VectorSpec device, long samples, Map<String, VectorWriter.Overflow> overflows) {
  public boolean passed() {
    return overflows.isEmpty();
  }
}
