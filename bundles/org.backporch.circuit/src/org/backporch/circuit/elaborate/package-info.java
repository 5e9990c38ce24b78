/** Turns a model into a circuit. */
package org.backporch.circuit.elaborate;
