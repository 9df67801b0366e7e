package io.odestream.solver.internal.streaming.monitoring;

/**
 * Grounds to believe that a plant has changed.
 *
 * @param strength in standard deviations
 * @param state whose equation is most at fault
 * @param horizons how many horizons of data it took to see
 * @param proven false if the baseline's own data could not have shown it, so the plant may always have been this way
 */
public record Suspicion(double strength, int state, int horizons, boolean proven) {}
