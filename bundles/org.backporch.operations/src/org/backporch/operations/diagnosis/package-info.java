/** Turns a signal's departures into causes, words them, and says what a set would make of them. */
package org.backporch.operations.diagnosis;
