/** Designs each filter and delay for a sample rate. */
package org.backporch.circuit.design;
