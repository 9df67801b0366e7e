package io.odestream.solver.internal.identification.responses;

import io.odestream.solver.internal.algebra.evidence.Evidence;
import java.util.Arrays;
import java.util.List;

/**
 * Where a load is to be expected after the record. One that wanders about a mean returns to it, and one that drifts stays
 * where it has got to. Each is weighed by its likelihood with the mean integrated out.
 */
final class LastingLoad {
    /** A load that remembers so many times as long does not return within any forecast. */
    private static final double NEVER = 1000;

    private LastingLoad() {}

    /** @param errors of the free run, whose mean is about zero */
    static double expected(Observations data, Load load, double[] errors) {
        Whitener returning = new Whitener(data, load);
        Whitener staying = new Whitener(
                data, new Load(load.push(), NEVER * load.wander(), load.response(), NEVER * load.memory()));
        double odds = Math.exp((deviance(data, staying, errors) - deviance(data, returning, errors)) / 2);
        return staying.lastLoad(errors) / (1 + odds);
    }

    private static double deviance(Observations data, Whitener whitener, double[] errors) {
        double[] ones = new double[errors.length];
        Arrays.fill(ones, 1);
        Evidence mean = new Linearisation(List.of(whitener.apply(ones)), whitener.apply(errors)).evidence();
        double variance = mean.leastChiSquare() / data.count();
        return data.count() * Math.log(variance)
                + whitener.logDeterminant()
                + Math.log(mean.information()[0][0] / variance);
    }
}
