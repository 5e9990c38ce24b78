/** Makes simulators and suites from a circuit, and runs them. */
package org.backporch.generator;
