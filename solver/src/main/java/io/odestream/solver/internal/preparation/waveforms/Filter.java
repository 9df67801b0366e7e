package io.odestream.solver.internal.preparation.waveforms;

/** Linear dynamics of first or second order, solved exactly over each cell. They start each stretch at rest. */
public sealed interface Filter {

    PiecewiseCubic apply(PiecewiseCubic input);

    /** {@code z' = (u − z) / timeConstant}. */
    record FirstOrder(double timeConstant) implements Filter {
        @Override
        public PiecewiseCubic apply(PiecewiseCubic input) {
            double rate = input.grid().step() / timeConstant;
            return firstOrder(input, Discretisation.of(new double[][] {{-rate, rate}}), 1);
        }
    }

    /** {@code z' = u}, from 0. */
    record Integrator() implements Filter {
        @Override
        public PiecewiseCubic apply(PiecewiseCubic input) {
            return firstOrder(
                    input, Discretisation.of(new double[][] {{0, input.grid().step()}}), 0);
        }
    }

    /**
     * {@code z'' + 2 ζ ω z' + ω² z = ω² u}.
     *
     * @param derivative the output is {@code z}, {@code z' / ω} or {@code z'' / ω²}
     */
    record Resonance(double frequency, double damping, int derivative) implements Filter {
        @Override
        public PiecewiseCubic apply(PiecewiseCubic input) {
            double turn = frequency * input.grid().step();
            double[][][] weights = Discretisation.of(new double[][] {{0, turn, 0}, {-turn, -2 * damping * turn, turn}});
            double[] u = input.nodes();
            double[] output = new double[u.length];
            int[] firstCells = input.grid().firstCells();
            for (int s = 1; s < firstCells.length; s++) {
                double level = u[Cubic.NODES * firstCells[s - 1]];
                double rate = 0;
                for (int at = Cubic.NODES * firstCells[s - 1]; at < Cubic.NODES * firstCells[s]; at += Cubic.NODES) {
                    double startLevel = level;
                    double startRate = rate;
                    output[at] = output(level, rate, u[at]);
                    for (int node = 1; node < Cubic.NODES; node++) {
                        double[] a = weights[node - 1][0];
                        double[] b = weights[node - 1][1];
                        level = forced(a, u, at) + a[4] * startLevel + a[5] * startRate;
                        rate = forced(b, u, at) + b[4] * startLevel + b[5] * startRate;
                        output[at + node] = output(level, rate, u[at + node]);
                    }
                }
            }
            return new PiecewiseCubic(input.grid(), output);
        }

        private double output(double level, double rate, double input) {
            return derivative == 0 ? level : derivative == 1 ? rate : input - level - 2 * damping * rate;
        }
    }

    private static PiecewiseCubic firstOrder(PiecewiseCubic input, double[][][] weights, double gainAtRest) {
        double[] u = input.nodes();
        double[] output = new double[u.length];
        double[] a = weights[0][0];
        double[] b = weights[1][0];
        double[] c = weights[2][0];
        int[] firstCells = input.grid().firstCells();
        for (int s = 1; s < firstCells.length; s++) {
            double level = gainAtRest * u[Cubic.NODES * firstCells[s - 1]];
            for (int at = Cubic.NODES * firstCells[s - 1]; at < Cubic.NODES * firstCells[s]; at += Cubic.NODES) {
                output[at] = level;
                output[at + 1] = forced(a, u, at) + a[4] * level;
                output[at + 2] = forced(b, u, at) + b[4] * level;
                level = forced(c, u, at) + c[4] * level;
                output[at + 3] = level;
            }
        }
        return new PiecewiseCubic(input.grid(), output);
    }

    private static double forced(double[] weights, double[] u, int at) {
        return (weights[0] * u[at] + weights[1] * u[at + 1]) + (weights[2] * u[at + 2] + weights[3] * u[at + 3]);
    }
}
