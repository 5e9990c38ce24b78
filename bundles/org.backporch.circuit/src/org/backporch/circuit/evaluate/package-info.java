/** Defines what each primitive does, one sample at a time. */
package org.backporch.circuit.evaluate;
