package org.backporch.checks;

import java.util.List;
import org.backporch.circuit.Problem;

/** What one invariant came to. An invariant on whole numbers or on wiring has no margins. */
public record Judgement(List<Problem> problems, List<Margin> margins) {}
