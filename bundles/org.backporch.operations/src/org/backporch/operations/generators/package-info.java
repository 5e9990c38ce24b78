/** The built-in generators. */
package org.backporch.operations.generators;
