package io.odestream.solver.internal.streaming.relations;

/**
 * Says when a driver's effect has changed.
 *
 * @param minChange the least share that is worth an alert
 * @param deviations the standard errors from which a change is sure
 */
record GainTest(double minChange, double deviations) {
    boolean isSure(double change, double error) {
        return Math.abs(change) > deviations * error;
    }

    boolean matters(double change) {
        return Math.abs(change) >= minChange;
    }
}
