/** Pulses, and values that change only at pulses. */
package org.backporch.runtime.event;
