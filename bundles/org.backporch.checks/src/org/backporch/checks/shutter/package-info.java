/**
 * Works out when a camera's beam is on, in every cycle of every line, until the pattern repeats.
 */
package org.backporch.checks.shutter;
