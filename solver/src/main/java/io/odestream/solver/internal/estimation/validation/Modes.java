package io.odestream.solver.internal.estimation.validation;

import io.odestream.solver.internal.algebra.terms.Dynamics;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SchurTransformer;

/** Checks the natural modes of a model: the eigenvalues of its Jacobian, averaged along the fitted trajectory. */
public final class Modes {
    /** Below this damping ratio a mode rings for several cycles. */
    private static final double RINGING = 0.3;

    /** An oscillation must have been seen to repeat before it is believed. */
    private static final double CYCLES_TO_BELIEVE = 2;

    /** A signal keeps its memory for this share of its period. A mode that decays by less in a period integrates. */
    private static final double SHORT = 0.1;

    /** A mode that turns by fewer radians than this in the whole record is a trend, and traces no hump. */
    private static final double LEAST_TURN = 1;

    private Modes() {}

    /**
     * Whether a driven plant's model rings so slowly that the record holds only a swing or so. Such a mode can trace any
     * hump in the record from the initial state alone, which fits well, even held out, and predicts nothing.
     */
    public static boolean replaysTheRecord(HorizonProblem solved) {
        if (solved.library().variables().inputs().isEmpty()) {
            return false;
        }
        return rates(solved).stream().anyMatch(rate -> {
            double radians = rate.getImaginary();
            return radians > LEAST_TURN
                    && radians < 2 * Math.PI * CYCLES_TO_BELIEVE
                    && -rate.getReal() < RINGING * rate.norm();
        });
    }

    /**
     * How far ahead a driven plant's model can be asked to predict if it is unstable or integrates, so that every error
     * stays or grows; infinite for a model that forgets its errors.
     */
    public static double shortSpan(HorizonProblem solved, double period) {
        double duration = solved.guess().duration();
        return solved.library().variables().inputs().isEmpty()
                ? Double.POSITIVE_INFINITY
                : rates(solved).stream()
                        .filter(rate -> rate.getReal() > 0 || rate.norm() * period < SHORT * duration)
                        .mapToDouble(rate -> Math.min(SHORT * period, duration / Math.abs(rate.getReal())))
                        .min()
                        .orElse(Double.POSITIVE_INFINITY);
    }

    /** The eigenvalues in units of the record's duration, one of each complex pair; none if they cannot be found. */
    private static List<Complex> rates(HorizonProblem solved) {
        try {
            double[][] schur = new SchurTransformer(MatrixUtils.createRealMatrix(
                            meanJacobian(solved, solved.guess().duration())))
                    .getT()
                    .getData();
            List<Complex> rates = new ArrayList<>();
            for (int i = 0; i < schur.length; i++) {
                // Each pair of complex eigenvalues is a 2 by 2 block on the diagonal.
                double square = i + 1 == schur.length
                        ? 0
                        : -schur[i][i + 1] * schur[i + 1][i] - Math.pow(schur[i][i] - schur[i + 1][i + 1], 2) / 4;
                rates.add(
                        square > 0
                                ? new Complex((schur[i][i] + schur[i + 1][i + 1]) / 2, Math.sqrt(square))
                                : new Complex(schur[i][i]));
                i += square > 0 ? 1 : 0;
            }
            return rates;
        } catch (MathRuntimeException noEigenvalues) {
            return List.of();
        }
    }

    /** In units of the spreads and of {@code duration}. */
    private static double[][] meanJacobian(HorizonProblem solved, double duration) {
        int size = solved.library().variables().size();
        double[] spread = solved.noise().spread();
        Dynamics dynamics = new Dynamics(solved.library(), solved.terms(), solved.terms(), 1);
        double[] jacobian = new double[size * size];
        double[][] mean = new double[size][size];
        for (int e = 0; e < solved.guess().length(); e++) {
            solved.evaluateAt(e, dynamics);
            dynamics.jacobian(solved.coefficients(), 0, jacobian);
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    mean[i][j] += jacobian[i * size + j]
                            * spread[j]
                            / spread[i]
                            * duration
                            / solved.guess().length();
                }
            }
        }
        return mean;
    }
}
