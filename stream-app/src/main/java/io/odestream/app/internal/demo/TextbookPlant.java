package io.odestream.app.internal.demo;

import io.odestream.solver.data.Sample;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;

/** A machine of two states that a pair of plain differential equations governs. */
final class TextbookPlant implements Simulator {
    static final String FORCE = "force";

    private static final double WEAR_TAKES = 15;
    private static final double FORCE_HELD = 2;

    /** The rates of the states, with the input held. */
    private interface RateFunction {
        double[] rates(double time, double[] state, double force);
    }

    private final List<String> signals;
    private final double deviation;
    private final double[] start;
    private final boolean restocked;
    private final RateFunction law;
    private double[] state;

    /** If the second signal is the force, the second state is not measured. A restocked plant starts again each season. */
    private TextbookPlant(List<String> signals, double deviation, double[] start, boolean restocked, RateFunction law) {
        this.signals = signals;
        this.deviation = deviation;
        this.start = start;
        this.restocked = restocked;
        this.law = law;
        state = start;
    }

    /** Prey and foxes. After a while the prey begin to compete with each other, which adds a term. */
    static TextbookPlant pond() {
        return new TextbookPlant(
                List.of("prey", "fox"),
                3,
                new double[] {100, 45},
                /* restocked= */ true,
                (time, state, force) -> {
                    double prey = state[0];
                    double fox = state[1];
                    double crowding = Story.since(Story.CROWDING_BEGINS, time) < 0 ? 0 : 0.0005;
                    return new double[] {prey - 0.01 * prey * fox - crowding * prey * prey, -fox + 0.02 * prey * fox};
                });
    }

    /** A driven mass on a spring, of which only the position is measured. Its damper wears. */
    static TextbookPlant spring() {
        return new TextbookPlant(
                List.of("x", FORCE),
                0.01,
                new double[] {1, 0},
                /* restocked= */ false,
                (time, state, force) -> {
                    double worn = Math.max(0, Math.min(1, Story.since(Story.WEAR_BEGINS, time) / WEAR_TAKES));
                    return new double[] {state[1], -2 * state[0] - (0.4 - 0.2 * worn) * state[1] + force};
                });
    }

    /** Van der Pol's circuit. It never changes, and so should never alert. */
    static TextbookPlant oscillator() {
        return new TextbookPlant(
                List.of("v", "w"),
                0.05,
                new double[] {2, 0},
                /* restocked= */ false,
                (time, state, force) ->
                        new double[] {state[1], -state[0] + 1.5 * (1 - state[0] * state[0]) * state[1]});
    }

    @Override
    public Sample next(double time, double step, Random noise) {
        state = restocked && time % Story.SEASON == 0 ? start : state;
        boolean driven = signals.contains(FORCE);
        double force = driven ? new SplittableRandom((long) (time / FORCE_HELD)).nextDouble(-2, 2) : 0;
        double[] readings = {
            state[0] + deviation * noise.nextGaussian(), driven ? force : state[1] + deviation * noise.nextGaussian()
        };
        state = new ClassicalRungeKuttaIntegrator(step).singleStep(under(force), time, state, time + step);
        return new Sample(time, signals, readings);
    }

    private OrdinaryDifferentialEquation under(double force) {
        return new OrdinaryDifferentialEquation() {
            @Override
            public int getDimension() {
                return state.length;
            }

            @Override
            public double[] computeDerivatives(double time, double[] at) {
                return law.rates(time, at, force);
            }
        };
    }
}
