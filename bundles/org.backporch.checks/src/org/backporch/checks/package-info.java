/** Judges a system, and says how surely. */
package org.backporch.checks;
