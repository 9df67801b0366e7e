package io.odestream.solver.model;

import java.util.List;

/**
 * What one signal is expected to read, given other signals and its own past. It describes the plant where it has been
 * running, and is not a governing equation: its terms need not be the physics, and it cannot be simulated.
 *
 * @param terms that sum to the signal. {@code delay(x, 2)} is {@code x} that long ago, and {@code lag(x, 20)} is {@code
 *     x} through a first-order lag with that time constant
 * @param drivers the other signals in the terms
 * @param noise the standard deviation of what the terms leave unexplained, in the signal's unit
 */
public record Relation(String signal, List<Term> terms, List<String> drivers, double noise) {
    public Relation {
        terms = List.copyOf(terms);
        drivers = List.copyOf(drivers);
    }
}
