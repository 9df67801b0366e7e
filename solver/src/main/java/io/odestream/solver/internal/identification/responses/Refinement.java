package io.odestream.solver.internal.identification.responses;

import io.odestream.solver.internal.algebra.evidence.Cholesky;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Improves the constants of a response by Levenberg-Marquardt steps, with the gains solved anew after each. */
final class Refinement {
    /** A step that gains less deviance than this has arrived. */
    private static final double ARRIVED = 0.05;

    /** Failed steps in a row, each ten times as damped, before there is taken to be no way on. */
    private static final int ATTEMPTS = 4;

    private Refinement() {}

    static FittedResponse of(GainFit fit, FittedResponse start, int iterations) {
        FittedResponse best = start;
        int gains = start.gains().length;
        double damping = 1e-3;
        boolean moving = start.structure().inUse(fit.columns.features).length > 0 && Double.isFinite(start.squares());
        for (int iteration = 0; iteration < iterations && moving; iteration++) {
            Evidence evidence = fit.linearise(best).evidence();
            double[] curvature = curvature(evidence, gains);
            FittedResponse before = best;
            for (int attempt = 0; attempt < ATTEMPTS && !(best.squares() < before.squares()); attempt++) {
                Evidence damped = evidence.times(1);
                for (int i = gains; i < curvature.length; i++) {
                    damped.information()[i][i] += damping * curvature[i];
                }
                FittedResponse trial =
                        fit.of(ConstantLimits.moved(fit.columns, best.structure(), Linearisation.step(damped), gains));
                best = trial.squares() < best.squares() ? trial : best;
                damping *= best.squares() < before.squares() ? 0.1 : 10;
            }
            moving = fit.columns.data.count() * Math.log(before.squares() / best.squares()) > ARRIVED;
        }
        return best;
    }

    /** In each constant with the gains free, since most of a constant's effect may be one that a gain has too. */
    private static double[] curvature(Evidence evidence, int gains) {
        Cholesky factor =
                new Cholesky(evidence.information(), IntStream.range(0, gains).toArray());
        double[] curvature = new double[evidence.terms().length];
        for (int i = gains; i < curvature.length; i++) {
            double[] shared = Arrays.copyOf(evidence.information()[i], gains);
            curvature[i] = Math.max(0, evidence.information()[i][i] - Cholesky.dot(shared, factor.solve(shared)));
        }
        return curvature;
    }
}
