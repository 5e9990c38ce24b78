/** Attaches monitors to a circuit, for suites, monitored runs and tests of single invariants. */
package org.backporch.generator.monitor;
