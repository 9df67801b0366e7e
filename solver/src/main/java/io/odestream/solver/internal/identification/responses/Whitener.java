package io.odestream.solver.internal.identification.responses;

import java.util.Arrays;

/**
 * The Kalman filter of a {@link Load} and the sensor's noise. It turns errors into innovations of equal variance, so least
 * squares on its output is the prediction-error method (Ljung, 1999), which feedback does not bias.
 */
final class Whitener {
    private final int[] firstRows;

    /** For each row: the lag's and the load's decay since the row before, their two gains, and the innovation's weight. */
    private final double[] steps;

    private final double logDeterminant;

    /** Without a load the filter comes down to weighing each row. */
    private final boolean memoryless;

    Whitener(Observations data, Load load) {
        firstRows = data.instants().firstRows();
        memoryless = load.isNone();
        steps = new double[5 * data.rows()];
        double[] times = data.instants().times();
        double logs = 0;
        double product = 1;
        double interval = 0;
        double lag = 1;
        double slow = 1;
        for (int s = 1; s < firstRows.length; s++) {
            double cross = load.wander() * load.memory() / (load.memory() + load.response());
            double state = load.push() + cross;
            double level = load.wander();
            for (int row = firstRows[s - 1]; row < firstRows[s]; row++) {
                if (row > firstRows[s - 1]) {
                    if (Math.abs(times[row] - times[row - 1] - interval) > 1e-3 * interval) {
                        interval = times[row] - times[row - 1];
                        lag = Math.exp(-interval / load.response());
                        slow = Math.exp(-interval / load.memory());
                    }
                    level = slow * slow * level + load.wander() * (1 - slow * slow);
                    cross *= slow;
                    state = lag * lag * state
                            + (1 - lag) * (2 * lag * cross + (1 - lag) * level)
                            + load.push() * (1 - lag * lag);
                    cross = lag * cross + (1 - lag) * level;
                }
                double precision = 1 / (state + 1 / data.weights()[row]);
                steps[5 * row] = lag;
                steps[5 * row + 1] = slow;
                steps[5 * row + 2] = state * precision;
                steps[5 * row + 3] = cross * precision;
                steps[5 * row + 4] = Math.sqrt(precision);
                level -= cross * cross * precision;
                cross *= precision / data.weights()[row];
                state *= precision / data.weights()[row];
                product *= data.weights()[row] / precision;
                if (product > 1e100) {
                    logs += Math.log(product);
                    product = 1;
                }
            }
        }
        logDeterminant = logs + Math.log(product);
    }

    double[] apply(double[] errors) {
        double[] innovations = new double[errors.length];
        if (memoryless) {
            for (int row = 0; row < errors.length; row++) {
                innovations[row] = steps[5 * row + 4] * errors[row];
            }
        } else {
            filter(errors, innovations);
        }
        return innovations;
    }

    /** The innovations in the state's unit. */
    double[] surprises(double[] errors) {
        double[] surprises = apply(errors);
        Arrays.setAll(surprises, row -> surprises[row] / steps[5 * row + 4]);
        return surprises;
    }

    /** The estimate of the load at the last row. */
    double lastLoad(double[] errors) {
        return filter(errors, new double[errors.length]);
    }

    private double filter(double[] errors, double[] innovations) {
        double level = 0;
        for (int s = 1; s < firstRows.length; s++) {
            double state = 0;
            level = 0;
            for (int row = firstRows[s - 1], at = 5 * row; row < firstRows[s]; row++, at += 5) {
                level *= steps[at + 1];
                state = steps[at] * state + (1 - steps[at]) * level;
                double surprise = errors[row] - state;
                state += steps[at + 2] * surprise;
                level += steps[at + 3] * surprise;
                innovations[row] = steps[at + 4] * surprise;
            }
        }
        return level;
    }

    /** What the load adds to the deviance. */
    double logDeterminant() {
        return logDeterminant;
    }
}
