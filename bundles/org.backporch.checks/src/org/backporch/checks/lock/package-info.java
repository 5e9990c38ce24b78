/**
 * Decides whether a crystal locks to its reference trains. The timing logic is decided first. The
 * fast signals are then worked out once for each different train, and what is left is a small model
 * of the loop, which steps from pulse to pulse.
 */
package org.backporch.checks.lock;
