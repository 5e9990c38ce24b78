/** Runs a conformance section on a signal. */
package org.backporch.generator.conform;
