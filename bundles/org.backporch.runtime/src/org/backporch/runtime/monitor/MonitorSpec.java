package org.backporch.runtime.monitor;

/**
 * All that a monitor needs to start. Each is a public record of strings, numbers, booleans, enums,
 * lists and other such records, so that the generator can write it as Java source.
 */
public interface MonitorSpec {
  /** A fresh monitor, for a simulator at sample 0. */
  Monitor start();
}
