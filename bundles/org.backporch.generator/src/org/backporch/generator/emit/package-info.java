/** Writes Java source. */
package org.backporch.generator.emit;
