/** A system as a flat graph of primitives, and the passes that rewrite it. */
package org.backporch.circuit;
