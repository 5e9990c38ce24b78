/** An example of an extension: a rule, a measure and a generator for delays in an FPGA. */
package org.example.fpga;
