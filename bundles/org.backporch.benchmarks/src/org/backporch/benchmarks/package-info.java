/** Measures speed and memory against other programs. */
package org.backporch.benchmarks;
