/** Helps the operations and the command line to write text. */
package org.backporch.operations.text;
