package io.odestream.solver.internal.storage.stored;

import java.util.List;

/** The parts of a horizon problem and of its solution. */
public final class StoredFit {
    private StoredFit() {}

    /** A misfit as a function of coefficients. */
    public record StoredEvidence(
            int[] terms, double[] centre, double[][] information, double[] gradient, double misfit) {}

    /** Score tests of candidates. */
    public record StoredScores(double[] pull, double[] information, double[] weight) {}

    /** An arrival cost. */
    public record StoredArrival(StoredEvidence past, double[] state, double[][] rows) {}

    /** Noise levels. */
    public record StoredNoise(double[] sensor, double[] disturbance, double[] spread, boolean stochastic) {}

    /** What the readings show without a model. */
    public record StoredSurvey(List<StoredProfile> profiles, double[] polling, double[] thinning) {}

    /** That of one state. */
    public record StoredProfile(
            double noise,
            double floor,
            double spacing,
            int neighbours,
            double deviation,
            double period,
            int usualRun,
            String compression,
            double resolution) {}

    /** Elements with their nodes. */
    public record StoredTrajectory(List<StoredElement> elements, double[][] nodes) {}

    /** One element. */
    public record StoredElement(
            double start, double length, boolean joined, List<StoredReduction> readings, double[] inputs) {}

    /** One state's readings in an element. */
    public record StoredReduction(double[][] rows, double residual, double count) {}
}
