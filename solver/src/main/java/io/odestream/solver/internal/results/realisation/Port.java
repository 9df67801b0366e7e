package io.odestream.solver.internal.results.realisation;

/**
 * A value that a system reads from outside its present state: an input now or earlier, or a state earlier.
 *
 * @param index among the inputs, or among the states of the {@link Realisation}
 */
public record Port(boolean ofInput, int index, double delay) {}
