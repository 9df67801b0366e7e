package io.odestream.solver.internal.estimation.horizon;

import io.odestream.solver.internal.algebra.collocation.Element;
import java.util.stream.IntStream;

/**
 * The weights of a horizon problem.
 *
 * @param sensor the standard deviation of a reading of each measured state
 * @param disturbance the standard deviation of the random drift of each state and rate, per square root of time. Above
 *     zero; a tiny value makes the equations hold exactly
 * @param spread how far each state and rate ranges, which sets the scale of steps and tolerances
 * @param stochastic whether the plant really has such disturbances, which calls for the {@link DeterminantSlope};
 *     otherwise they are only weights that let a fit stay near the data
 */
public record Noise(double[] sensor, double[] disturbance, double[] spread, boolean stochastic) {

    public Noise(double[] sensor, double[] disturbance, double[] spread) {
        this(sensor, disturbance, spread, false);
    }

    /** The standard deviation of the jump of a variable at the end of an element. */
    public double jump(int variable, Element element) {
        return disturbance[variable] * Math.sqrt(element.length());
    }

    /** The sum of the disturbances' variances, each in units of a scale of its variable. */
    public double power(double[] scales) {
        return IntStream.range(0, scales.length)
                .mapToDouble(v -> Math.pow(disturbance[v] / scales[v], 2))
                .sum();
    }

    public Noise withSensor(double[] levels) {
        return new Noise(levels, disturbance, spread, stochastic);
    }

    public Noise asStochastic() {
        return new Noise(sensor, disturbance, spread, true);
    }

    public Noise asWeights() {
        return withDisturbance(disturbance);
    }

    /** Other disturbances, which are only weights. */
    public Noise withDisturbance(double[] levels) {
        return new Noise(sensor, levels, spread);
    }
}
