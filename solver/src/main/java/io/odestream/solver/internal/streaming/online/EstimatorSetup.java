package io.odestream.solver.internal.streaming.online;

import io.odestream.solver.internal.estimation.horizon.Noise;
import io.odestream.solver.internal.identification.discovery.TextbookFit;
import io.odestream.solver.internal.preparation.signals.SignalProfile;
import io.odestream.solver.internal.preparation.signals.Survey;
import io.odestream.solver.internal.streaming.monitoring.SensorWatch;

/**
 * The choices that learning made for a plant.
 *
 * @param usable the candidates that could be evaluated
 * @param length of a horizon, in time
 */
record EstimatorSetup(
        Survey survey,
        int[] terms,
        int[] usable,
        Noise noise,
        boolean undisturbed,
        double elementLength,
        double length,
        double stride,
        Review review) {

    /** Solves and published models in a horizon: more would notice a change sooner, at their cost. */
    static final int STRIDES = 4;

    static EstimatorSetup of(TextbookFit finding) {
        Double stride = finding.data().plant().settings().tuning().stride();
        double length = finding.data().horizon();
        return new EstimatorSetup(
                finding.data().survey(),
                finding.terms(),
                finding.evidence().terms(),
                finding.solved().noise(),
                finding.undisturbed(),
                finding.elementLength(),
                length,
                stride != null ? Math.min(stride, length) : length / STRIDES,
                Review.of(finding));
    }

    EstimatorSetup with(Review next) {
        return new EstimatorSetup(survey, terms, usable, noise, undisturbed, elementLength, length, stride, next);
    }

    EstimatorSetup withTerms(int[] others) {
        return new EstimatorSetup(survey, others, usable, noise, undisturbed, elementLength, length, stride, review);
    }

    /** Whether a span is as long as so many horizons, to the nearest stride. */
    boolean spans(double span, double horizons) {
        return span >= horizons * length - stride / 2;
    }

    /** A finer element length for a close look, so that the mesh's own error cannot pass for a change. */
    double fineElementLength() {
        return Math.max(elementLength / 2, Math.min(elementLength, survey.spacing()));
    }

    /** How far behind the newest sample the readings are taken in. */
    double lag() {
        return Math.min(
                SensorWatch.LAG
                        * survey.profiles().stream()
                                .mapToDouble(SignalProfile::spacing)
                                .max()
                                .orElse(0),
                length);
    }

    /** How far before an element the readings reach that its first guess and its spike test rest on. */
    double margin() {
        return survey.profiles().stream()
                .mapToDouble(
                        p -> (Math.min(p.neighbours() / 2.0, length / p.spacing() / 8) + SensorWatch.LAG) * p.spacing())
                .max()
                .orElse(0);
    }
}
