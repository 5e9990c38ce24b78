/** What {@code inspect} and {@code conform} say of a signal. */
package org.backporch.operations.signal;
