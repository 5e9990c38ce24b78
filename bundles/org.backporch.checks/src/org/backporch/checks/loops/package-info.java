/** Finds the linear feedback loops of a circuit, and decides whether each is stable. */
package org.backporch.checks.loops;
