package io.odestream.solver.internal.estimation.validation;

import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Sweep;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Whether what a model leaves unexplained is noise: the test of Box and Pierce (1970) on its innovations. */
public final class Whiteness {
    /** Colour shows in the first lags, and each further one only adds a degree of freedom to the test. */
    private static final int LAGS = 12;

    /** An autocorrelation is of use up to a quarter of the record ; beyond it too few pairs are left. */
    private static final int VALUES_PER_LAG = 4;

    /** Chance goes this many standard deviations out once in ten thousand tests. */
    private static final double COLOURED = 3.7;

    /** Squared autocorrelations that sum to less than this are what a mesh leaves of a continuous disturbance. */
    private static final double FAINT = 0.02;

    private Whiteness() {}

    public static boolean holds(HorizonProblem solved) {
        Sweep sweep = new Sweep(solved);
        sweep.evidence();
        return IntStream.range(0, solved.noise().sensor().length)
                .allMatch(state -> holds(Arrays.stream(sweep.innovations(state))
                        .filter(value -> value != 0)
                        .toArray()));
    }

    /** For innovations in units of their assumed deviation. */
    public static boolean holds(double[] innovations) {
        int lags = Math.min(LAGS, innovations.length / VALUES_PER_LAG);
        double power = covariance(innovations, 0);
        double statistic = 0;
        for (int lag = 1; lag <= lags; lag++) {
            statistic += innovations.length * Math.pow(covariance(innovations, lag) / power, 2);
        }
        // Innovations far below the assumed noise are rounding, whatever their colour.
        return !(ChiSquare.deviations(statistic * Math.min(1, power), lags) > COLOURED
                && statistic > FAINT * innovations.length);
    }

    private static double covariance(double[] values, int lag) {
        double sum = 0;
        for (int i = lag; i < values.length; i++) {
            sum += values[i] * values[i - lag];
        }
        return sum / values.length;
    }
}
