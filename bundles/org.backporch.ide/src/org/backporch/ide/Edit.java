package org.backporch.ide;

/** New text for a region. */
public record Edit(Region region, String text) {}
