/** Proves that switch logic recovers. */
package org.backporch.checks.proof;
