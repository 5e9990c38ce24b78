/**
 * Finds out what an unknown signal is: its rate, polarity, levels, lines, system and test card. It
 * judges only clipping and overflow, which resampling would hide from the library's meters.
 */
package org.backporch.operations.survey;
