/**
 * Composite video made from the standards' figures alone, starting from a {@link
 * org.backporch.testing.synthesis.Recipe}. It uses only the JDK, so that it cannot share a mistake
 * with the library that it tests. Times are in seconds, and levels in volts above blanking.
 */
package org.backporch.testing.synthesis;
