/**
 * The Java API: all that Backporch does to a model. Start at {@link
 * org.backporch.operations.Operations}.
 */
package org.backporch.operations;
