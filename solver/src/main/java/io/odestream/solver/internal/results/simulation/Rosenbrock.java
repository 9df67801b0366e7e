package io.odestream.solver.internal.results.simulation;

import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;

/**
 * RODAS, the L-stable Rosenbrock method of order 4 in Hairer and Wanner, Solving Ordinary Differential Equations II
 * (1996), section VI.4. Hipparchus has explicit integrators only, so this one takes the intervals that are too stiff for
 * them. Each stage solves {@code (I / γh − J) kᵢ = f(τ + αᵢh, x + Σ aᵢⱼ kⱼ) + Σ cᵢⱼ kⱼ / h + γᵢ h ∂f/∂τ}.
 */
final class Rosenbrock {
    private static final double[] ALPHA = {0, 0.386, 0.21, 0.63, 1, 1};
    private static final double[] GAMMA = {0.25, -0.1043, 0.1035, -0.0362, 0, 0};
    private static final double[][] A = {
        {},
        {1.544},
        {0.9466785280815826, 0.2557011698983284},
        {3.314825187068521, 2.896124015972201, 0.9986419139977817},
        {1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895},
        {1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895, 1}
    };
    private static final double[][] C = {
        {},
        {-5.6688},
        {-2.430093356833875, -0.2063599157091915},
        {-0.1073529058151375, -9.594562251023355, -20.47028614809616},
        {7.496443313967647, -10.24680431464352, -33.99990352819905, 11.7089089320616},
        {8.083246795921522, -7.981132988064893, -31.52159432874371, 16.31930543123136, -6.058818238834054}
    };

    /** The error allowed in a step, as a share of a variable's scale plus its distance from the start. */
    private static final double TOLERANCE = 1e-7;

    /** The share of a value that rounding within a step may spoil. */
    private static final double ROUNDING = 1e-13;

    /** The share of an interval over which ∂f/∂τ is taken as a difference; inputs are smooth on this scale. */
    private static final double TIME_DIFFERENCE = 1e-6;

    /** An explicit method is slow once an interval holds this many time constants, or takes this many steps here. */
    private static final double STIFF = 20;

    private static final int MANY_STEPS = 60;

    private final Scenario scenario;
    private final RightHandSide slopes;
    private final RightHandSide jacobian;
    private final int size;
    private final int stepsPerInterval;
    private long steps;

    Rosenbrock(Scenario scenario, int stepsPerInterval) {
        this.stepsPerInterval = stepsPerInterval;
        this.scenario = scenario;
        slopes = RightHandSide.of(scenario, scenario.system().slopes(), 1);
        jacobian = RightHandSide.jacobian(scenario);
        size = scenario.size();
    }

    /** What the method remembers of one run from one interval to the next. */
    static final class Lane {
        private final double[] coefficients;
        private final double[] start;
        private final Past past;
        private double step = 1;
        private long stepsLeft;
        private boolean hard;

        Lane(double[] coefficients, double[] start, Past past, long spareSteps) {
            this.past = past;
            stepsLeft = spareSteps;
            this.coefficients = coefficients;
            this.start = start;
        }

        /** Whether the last interval showed that an explicit method would struggle with the next. */
        boolean isHard() {
            return hard;
        }
    }

    /** Moves a state over the current interval, and returns the τ that it reached: 1 unless it blew up. */
    double advance(Lane lane, double[] state) {
        slopes.setRun(0, lane.coefficients, lane.past);
        jacobian.setRun(0, lane.coefficients, lane.past);
        lane.stepsLeft += stepsPerInterval;
        long stepsBefore = steps;
        double[] next = new double[size];
        double tau = 0;
        while (tau < 1) {
            boolean last = lane.step >= 1 - tau;
            double step = last ? 1 - tau : lane.step;
            if (--lane.stepsLeft < 0 || tau + step == tau) {
                return tau;
            }
            steps++;
            double error = relative(attempt(tau, step, state, next), next, lane.start);
            double growth = Double.isNaN(error) ? 0.1 : Math.max(0.1, Math.min(6, 0.9 / Math.sqrt(Math.sqrt(error))));
            lane.step = last && error <= 1 ? Math.max(lane.step, step * growth) : step * growth;
            if (error <= 1) {
                for (int i = 0; i < size; i++) {
                    if (!scenario.allows(i, next[i])) {
                        return tau;
                    }
                    state[i] = next[i];
                }
                tau = last ? 1 : tau + step;
            }
        }
        lane.hard = steps - stepsBefore > MANY_STEPS || fastestRate(state) > STIFF;
        return 1;
    }

    /** The steps tried so far, by all lanes. */
    long steps() {
        return steps;
    }

    /** About the Jacobian's largest eigenvalue, from products of its entries that no choice of units changes. */
    private double fastestRate(double[] state) {
        double[] partials = jacobian.at(1, state);
        double sum = 0;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                sum += Math.abs(partials[i * size + j] * partials[j * size + i]);
            }
        }
        return Math.sqrt(sum);
    }

    /** Writes the state after one step to {@code next}, and returns the estimate of its error. */
    private double[] attempt(double tau, double step, double[] state, double[] next) {
        DecompositionSolver matrix = factored(tau, step, state);
        double[] first = slopes.at(tau, state);
        double[] later = slopes.at(tau + TIME_DIFFERENCE, state);
        double[][] stages = new double[A.length][];
        for (int s = 0; s < stages.length; s++) {
            System.arraycopy(state, 0, next, 0, size);
            for (int j = 0; j < s; j++) {
                add(next, A[s][j], stages[j]);
            }
            double[] right = s == 0 ? first.clone() : slopes.at(tau + ALPHA[s] * step, next);
            for (int j = 0; j < s; j++) {
                add(right, C[s][j] / step, stages[j]);
            }
            for (int i = 0; i < size; i++) {
                right[i] += GAMMA[s] * step * (later[i] - first[i]) / TIME_DIFFERENCE;
            }
            stages[s] = matrix.solve(new ArrayRealVector(right, false)).toArray();
        }
        double[] error = stages[stages.length - 1];
        add(next, 1, error);
        return error;
    }

    /** An infinite partial, as of a square root at zero, counts as none. A singular matrix shows as a NaN error. */
    private DecompositionSolver factored(double tau, double step, double[] state) {
        double[] partials = jacobian.at(tau, state);
        double[][] matrix = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                matrix[i][j] = Double.isFinite(partials[i * size + j]) ? -partials[i * size + j] : 0;
            }
            matrix[i][i] += 1 / (GAMMA[0] * step);
        }
        return new LUDecomposition(new Array2DRowRealMatrix(matrix, false), 0).getSolver();
    }

    private double relative(double[] error, double[] state, double[] start) {
        double largest = 0;
        for (int i = 0; i < size; i++) {
            double allowed =
                    TOLERANCE * (scenario.scale()[i] + Math.abs(state[i] - start[i])) + ROUNDING * Math.abs(state[i]);
            largest = Math.max(largest, Math.abs(error[i]) / allowed);
        }
        return largest;
    }

    private static void add(double[] target, double factor, double[] source) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * source[i];
        }
    }
}
