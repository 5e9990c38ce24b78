/**
 * Decides timing and switch logic for all time. A circuit is run on ranges of values, leaping over
 * the samples where nothing can happen, until every state that it can reach has been seen before.
 */
package org.backporch.checks.timing;
