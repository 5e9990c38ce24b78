/** Writes test vectors and a Verilog testbench. */
package org.backporch.generator.vectors;
