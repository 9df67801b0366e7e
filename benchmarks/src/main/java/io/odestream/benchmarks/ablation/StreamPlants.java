package io.odestream.benchmarks.ablation;

import static io.odestream.benchmarks.plants.SimulatedPlant.equation;
import static io.odestream.benchmarks.plants.SimulatedPlant.term;
import static java.util.Objects.requireNonNull;

import io.odestream.benchmarks.alerts.TrueChange;
import io.odestream.benchmarks.plants.Inputs;
import io.odestream.benchmarks.plants.SimulatedPlant;
import io.odestream.solver.model.TermRef;
import java.util.function.DoubleUnaryOperator;

/** The small plants of the {@link StreamCases}. Each has other moves of its input with each seed. */
final class StreamPlants {
    private StreamPlants() {}

    /** A hardening spring, whose horizon is about 14. */
    static SimulatedPlant spring(long seed) {
        return SimulatedPlant.of(
                        20,
                        new double[] {0, 0},
                        equation("x", term(1, "v")),
                        equation("v", term(-1, "x"), term(-0.3, "v"), term(1, "u"), term(-0.5, "x^3")))
                .withInput("u", Inputs.steps(4, -2, 2, seed))
                .withNoise(0.02);
    }

    /** A first-order lag, whose horizon is about 25. */
    static SimulatedPlant lag(long seed) {
        return SimulatedPlant.of(10, new double[] {0}, equation("x", term(-1, "x"), term(1, "u")))
                .withInput("u", Inputs.steps(4, -2, 2, seed))
                .withNoise(0.02);
    }

    /** The plant whose input stays at one level from a time on. */
    static SimulatedPlant resting(SimulatedPlant plant, double from, double level) {
        DoubleUnaryOperator moves = requireNonNull(plant.inputs().get("u"));
        return plant.withInput("u", time -> time < from ? moves.applyAsDouble(time) : level);
    }

    /** The plant with a load that is not recorded, on one state. */
    static SimulatedPlant loaded(SimulatedPlant plant, String state, DoubleUnaryOperator load) {
        return stepped(plant.withInput(StreamStory.LOAD, load), -1, state, StreamStory.LOAD, 1);
    }

    /** White noise that is held for a tenth of a unit of time. */
    static DoubleUnaryOperator shaking(double size, long seed) {
        return Inputs.steps(0.1, -size, size, -seed);
    }

    static SimulatedPlant stepped(SimulatedPlant plant, double time, String state, String term, double coefficient) {
        return plant.with(new SimulatedPlant.CoefficientChange(time, 0, new TermRef(state, term), coefficient));
    }

    static SimulatedPlant changed(SimulatedPlant plant, TrueChange change) {
        return stepped(
                plant, change.time(), change.term().state(), change.term().term(), change.after());
    }
}
