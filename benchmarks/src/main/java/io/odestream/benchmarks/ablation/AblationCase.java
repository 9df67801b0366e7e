package io.odestream.benchmarks.ablation;

import java.util.Optional;
import java.util.function.Supplier;

/**
 * A generated plant whose right answer is known.
 *
 * @param fault runs the solver, and says what is wrong with its answer, if anything
 */
public record AblationCase(String name, Supplier<Optional<String>> fault) {}
