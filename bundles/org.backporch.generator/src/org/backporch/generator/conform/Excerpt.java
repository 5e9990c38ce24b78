package org.backporch.generator.conform;

import org.backporch.language.quantity.Quantity;

/** A short stretch of a signal, kept for a plot. */
public record Excerpt(String title, Quantity start, Quantity sampleRate, float[] values) {}
