/** Runs simulators for generated tests. */
package org.backporch.runtime.bench;
