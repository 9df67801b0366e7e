package io.odestream.benchmarks.plants;

import io.odestream.solver.data.Sample;
import io.odestream.solver.internal.algebra.terms.Dynamics;
import io.odestream.solver.internal.algebra.terms.Library;
import io.odestream.solver.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** One run of a simulated plant, by a classical Runge-Kutta step from each sample to the next. */
final class Motion {
    private final SimulatedPlant plant;
    private final List<String> signals;
    private final SplittableRandom sensors;
    private final SplittableRandom forcing;
    private final double[] state;
    private CompiledEquations law;
    private long count;

    /** Equations in a form that can be evaluated. */
    private record CompiledEquations(Library library, Dynamics dynamics, double[] coefficients) {

        static CompiledEquations of(Model model) {
            Library library = Library.of(model);
            int[] all = IntStream.range(0, library.size()).toArray();
            double[] coefficients = model.equations().stream()
                    .flatMap(equation -> equation.terms().stream())
                    .mapToDouble(term -> term.coefficient())
                    .toArray();
            return new CompiledEquations(library, new Dynamics(library, new int[0], all, 1), coefficients);
        }
    }

    Motion(SimulatedPlant plant, long seed) {
        this.plant = plant;
        signals = plant.signals();
        sensors = new SplittableRandom(seed);
        forcing = sensors.split();
        state = plant.start().clone();
        law = CompiledEquations.of(plant.truth(0));
    }

    /** Reads the sensors, and moves on to the next sample's time. */
    Sample next() {
        double time = count++ / plant.rate();
        double step = 1 / plant.rate();
        if (plant.changes().stream()
                .anyMatch(change -> time >= change.time() && time < change.time() + change.ramp() + 2 * step)) {
            law = CompiledEquations.of(plant.truth(time));
        }
        int states = plant.equations().size();
        double[] values = new double[signals.size()];
        for (int s = 0; s < states; s++) {
            values[s] = state[s] + plant.noise() * sensors.nextGaussian();
        }
        int u = 0;
        for (DoubleUnaryOperator input : plant.inputs().values()) {
            values[states + u] = input.applyAsDouble(time);
            law.dynamics().set(state.length + u, 0, values[states + u]);
            u++;
        }
        advance(step);
        return new Sample(time, signals, values);
    }

    private void advance(double step) {
        double[] first = slope(state, 0);
        double[] second = slope(first, step / 2);
        double[] third = slope(second, step / 2);
        double[] fourth = slope(third, step);
        Arrays.setAll(state, i -> state[i] + step / 6 * (first[i] + 2 * second[i] + 2 * third[i] + fourth[i]));
        for (int equation = 0; equation < plant.equations().size() && plant.disturbance() > 0; equation++) {
            state[law.library().variables().driven(equation)] +=
                    plant.disturbance() * Math.sqrt(step) * forcing.nextGaussian();
        }
    }

    /** The slope at the state moved some way along a direction. */
    private double[] slope(double[] direction, double way) {
        for (int i = 0; i < state.length; i++) {
            law.dynamics().set(i, 0, state[i] + way * direction[i]);
        }
        law.dynamics().evaluate();
        double[] slope = new double[state.length];
        law.dynamics().slope(law.coefficients(), 0, slope);
        return slope;
    }
}
