/** Exact quantities with units, and their ranges over tolerances. */
package org.backporch.language.quantity;
