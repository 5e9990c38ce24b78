/**
 * Finds out what an unknown signal is: its rate, polarity, levels, lines, system and test card. It
 * judges nothing but clipping, which resampling would hide from the library's meters.
 */
package org.backporch.operations.survey;
