package io.odestream.solver.settings;

/**
 * Settings of the published method, as in Tables S.1 to S.4 of Lejarza and Baldea (2022). Horizon, stride, elements and
 * the threshold γ are in {@link Tuning}.
 *
 * @param smoothingWindow the first Savitzky-Golay window WS, in samples
 * @param smoothingStep its growth Δ in each pass
 * @param smoothingTolerance the relative change α at which smoothing stops
 * @param grangerP the p-value above which the Granger screen drops a term
 * @param olsP the p-value above which the least-squares screen drops a term
 * @param boundsSignificance the significance level of the bounds on coefficients
 * @param points collocation points in an element
 * @param solvesPerRound solves ω between thresholding rounds
 * @param solvesToConverge solves Ω without a change of terms that mean convergence
 */
public record PaperTuning(
        int smoothingWindow,
        int smoothingStep,
        double smoothingTolerance,
        double grangerP,
        double olsP,
        double boundsSignificance,
        Scheme scheme,
        int points,
        int solvesPerRound,
        int solvesToConverge) {
    public static final PaperTuning DEFAULT = new PaperTuning(10, 10, 0.1, 0.1, 0.8, 1e-6, Scheme.RADAU, 5, 10, 40);

    public PaperTuning {
        Checks.within("smoothing-window", smoothingWindow, 3, 10_000);
        Checks.within("smoothing-step", smoothingStep, 1, 10_000);
        Checks.within("smoothing-tolerance", smoothingTolerance, 1e-9, 1);
        Checks.within("granger-p", grangerP, 0, 1);
        Checks.within("ols-p", olsP, 0, 1);
        Checks.within("bounds-significance", boundsSignificance, 1e-15, 1);
        Checks.within("points", points, 1, 15);
        Checks.within("solves-per-round", solvesPerRound, 2, 1000);
        Checks.within("solves-to-converge", solvesToConverge, 1, 10_000);
    }

    /** Where the collocation points lie. */
    public enum Scheme {
        RADAU,
        LEGENDRE
    }

    /** A builder that holds the defaults. */
    public static Builder builder() {
        return DEFAULT.toBuilder();
    }

    /** A builder that holds these values. */
    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Collects values; each method sets the component of the same name. */
    public static final class Builder {
        private int smoothingWindow;
        private int smoothingStep;
        private double smoothingTolerance;
        private double grangerP;
        private double olsP;
        private double boundsSignificance;
        private Scheme scheme;
        private int points;
        private int solvesPerRound;
        private int solvesToConverge;

        private Builder(PaperTuning from) {
            smoothingWindow = from.smoothingWindow;
            smoothingStep = from.smoothingStep;
            smoothingTolerance = from.smoothingTolerance;
            grangerP = from.grangerP;
            olsP = from.olsP;
            boundsSignificance = from.boundsSignificance;
            scheme = from.scheme;
            points = from.points;
            solvesPerRound = from.solvesPerRound;
            solvesToConverge = from.solvesToConverge;
        }

        public Builder smoothingWindow(int value) {
            smoothingWindow = value;
            return this;
        }

        public Builder smoothingStep(int value) {
            smoothingStep = value;
            return this;
        }

        public Builder smoothingTolerance(double value) {
            smoothingTolerance = value;
            return this;
        }

        public Builder grangerP(double value) {
            grangerP = value;
            return this;
        }

        public Builder olsP(double value) {
            olsP = value;
            return this;
        }

        public Builder boundsSignificance(double value) {
            boundsSignificance = value;
            return this;
        }

        public Builder scheme(Scheme value) {
            scheme = value;
            return this;
        }

        public Builder points(int value) {
            points = value;
            return this;
        }

        public Builder solvesPerRound(int value) {
            solvesPerRound = value;
            return this;
        }

        public Builder solvesToConverge(int value) {
            solvesToConverge = value;
            return this;
        }

        public PaperTuning build() {
            return new PaperTuning(
                    smoothingWindow,
                    smoothingStep,
                    smoothingTolerance,
                    grangerP,
                    olsP,
                    boundsSignificance,
                    scheme,
                    points,
                    solvesPerRound,
                    solvesToConverge);
        }
    }
}
