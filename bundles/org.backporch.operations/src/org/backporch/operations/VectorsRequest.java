package org.backporch.operations;

import java.nio.file.Path;
import java.util.List;
import org.backporch.generator.vectors.FixedPoint;
import org.backporch.generator.vectors.VectorSpec;
import org.backporch.runtime.job.JobException;

/**
 * Test vectors to write.
 *
 * @param device where it names no stimuli or no responses, the system's signal inputs or outputs
 *     are taken
 * @param seed for the noise on an input that is given nothing
 */
public record VectorsRequest(
    SystemChoice system, Feed feed, Path folder, VectorSpec device, long seed) {
  public VectorsRequest {
    requireNotNegative("latency", device.latency());
    requireNotNegative("tolerance", device.tolerance());
    requireNotNegative("seed", seed);
    if (!device.module().matches("[A-Za-z_]\\w*")) {
      throw refusal("module", "must be a plain name, but is '" + device.module() + "'");
    }
  }

  private static void requireNotNegative(String field, long value) {
    if (value < 0) {
      throw refusal(field, "must not be negative, but is " + value);
    }
  }

  private static JobException refusal(String field, String fault) {
    return new JobException("the " + field + " " + fault, "--" + field + " " + fault);
  }

  /** In Q2.14, for a module {@code dut} with no latency and one code of error. */
  public static VectorsRequest of(SystemChoice system, Path folder) {
    VectorSpec device =
        new VectorSpec(List.of(), List.of(), FixedPoint.parse("Q2.14"), 0, 1, "dut");
    return new VectorsRequest(system, Feed.NONE, folder, device, 1);
  }
}
