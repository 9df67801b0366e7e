package io.odestream.solver.internal.identification.responses;

/** Finds the {@link Load} that best explains what a response leaves, by a pattern search on the logs of its three sizes. */
final class LoadFit {
    /** The first and the last step, as logs of a factor. */
    private static final double WIDEST = 2;

    private static final double FINEST = 0.3;

    /** A variance is no less than the sensor's over this, and no more than this times it. */
    private static final double LARGEST_RATIO = 1e9;

    /** A step must gain this much deviance. */
    private static final double WORTH_A_STEP = 0.1;

    /** The load forgets so many times in a record, so that its mean is told from the constant term. */
    private static final double MEMORIES = 4;

    private final Columns columns;
    private final double[] errors;

    private LoadFit(Columns columns, double[] errors) {
        this.columns = columns;
        this.errors = errors;
    }

    static Load of(GainFit gains, FittedResponse response) {
        Columns columns = gains.columns;
        Observations data = columns.data;
        double[] errors = gains.errors(response.structure(), response.gains());
        LoadFit fit = new LoadFit(columns, errors);
        Load known = gains.load;
        double[] usual = {0, 0, Math.log(10 * data.grid().step())};
        double[] last = known.isNone()
                ? usual
                : new double[] {Math.log(known.push()), Math.log(known.wander()), Math.log(known.response())};
        return fit.load(fit.descend(fit.deviance(last) < fit.deviance(usual) ? last : usual));
    }

    private double[] descend(double[] start) {
        // The sensor's noise alone changes along the fourth direction.
        double[][] directions = {{1, 0, 0}, {0, 1, 0}, {0.5, 1, 0.5}, {1, 1, 0}};
        double[] best = start;
        double least = deviance(start);
        for (double step = WIDEST; step > FINEST; ) {
            double before = least;
            for (double[] direction : directions) {
                for (double signed : new double[] {step, -step}) {
                    double[] trial = best.clone();
                    Vectors.add(trial, signed, direction, 0, trial.length);
                    double deviance = deviance(trial);
                    if (deviance < least - WORTH_A_STEP) {
                        best = trial;
                        least = deviance;
                        break;
                    }
                }
            }
            step /= least < before ? 1 : 2;
        }
        return best;
    }

    private Load load(double[] logs) {
        Observations data = columns.data;
        return new Load(
                ratio(logs[0]),
                ratio(logs[1]),
                Math.max(data.grid().step() / 4, Math.min(data.span(), Math.exp(logs[2]))),
                data.span() / MEMORIES);
    }

    private static double ratio(double log) {
        return Math.max(1 / LARGEST_RATIO, Math.min(LARGEST_RATIO, Math.exp(log)));
    }

    private double deviance(double[] logs) {
        Whitener whitener = new Whitener(columns.data, load(logs));
        columns.count(160);
        return columns.data.count() * Math.log(Vectors.squares(whitener.apply(errors))) + whitener.logDeterminant();
    }
}
