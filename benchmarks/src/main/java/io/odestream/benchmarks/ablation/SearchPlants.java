package io.odestream.benchmarks.ablation;

import static io.odestream.benchmarks.plants.SimulatedPlant.equation;
import static io.odestream.benchmarks.plants.SimulatedPlant.term;

import io.odestream.benchmarks.plants.DelayedPlant;
import io.odestream.benchmarks.plants.Inputs;
import io.odestream.benchmarks.plants.PaperSystems;
import io.odestream.benchmarks.plants.RecordingEdit;
import io.odestream.benchmarks.plants.SimulatedPlant;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.TermRef;
import io.odestream.solver.settings.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/** The plants and settings of the cases on the search. */
final class SearchPlants {
    static final Settings FREE = Settings.builder().build();
    static final Settings DRIVEN = Settings.builder().inputs(List.of("u")).build();
    static final Settings LINEAR = offering(DRIVEN, "poly:1");

    static final SimulatedPlant POND = SimulatedPlant.of(
            40,
            PaperSystems.LOTKA_VOLTERRA.start(),
            PaperSystems.LOTKA_VOLTERRA.equations().toArray(Equation[]::new));

    static final SimulatedPlant CYCLE = SimulatedPlant.of(
                    25,
                    PaperSystems.VAN_DER_POL.start(),
                    PaperSystems.VAN_DER_POL.equations().toArray(Equation[]::new))
            .withNoise(0.05);

    static final SimulatedPlant SPRING = SimulatedPlant.of(
                    10,
                    new double[] {0, 0},
                    equation("x", term(1, "v")),
                    equation("v", term(-1, "x"), term(-0.3, "v"), term(1, "u"), term(-0.5, "x^3")))
            .withInput("u", Inputs.steps(4, -1.5, 1.5, 1))
            .withNoise(0.02);

    static final SimulatedPlant LAG = driven(equation("y", term(-0.1, "y"), term(0.2, "u")));

    private SearchPlants() {}

    static Settings offering(Settings settings, String... terms) {
        return settings.toBuilder().terms(List.of(terms)).build();
    }

    /** From rest, with an input that steps every 40 readings. */
    static SimulatedPlant driven(Equation... equations) {
        return SimulatedPlant.of(
                        1,
                        new double
                                [Arrays.stream(equations)
                                        .mapToInt(Equation::order)
                                        .sum()],
                        equations)
                .withInput(
                        "u", time -> time < 20 ? 0 : Inputs.steps(40, -2, 2, 2).applyAsDouble(time))
                .withNoise(0.02);
    }

    static RecordingEdit record(SimulatedPlant plant, double duration, int seed) {
        return RecordingEdit.of(plant.samples(duration, seed));
    }

    static RecordingEdit delayed(SimulatedPlant plant, double deadTime, double duration, int seed) {
        return RecordingEdit.of(new DelayedPlant(plant, time -> deadTime).samples(duration, seed));
    }

    /** With a white force on one state, which is not recorded. */
    static RecordingEdit pushed(SimulatedPlant plant, String state, double size, double duration, int seed) {
        Random random = new Random(seed);
        SimulatedPlant forced = plant.withInput("force", time -> random.nextGaussian())
                .with(new SimulatedPlant.CoefficientChange(0, 0, new TermRef(state, "force"), size));
        return record(forced, duration, seed).without("force");
    }

    /**
     * A PID controller's tuning, and the plant {@code y' = growth y + gain u} under it.
     *
     * @param load the size of a random push on the plant in each reading
     */
    record ControlLoop(
            double growth, double gain, int deadTime, double load, double proportional, double reset, double rate) {}

    /** The signals {@code y}, {@code u} and {@code target}. */
    static RecordingEdit loop(ControlLoop loop, DoubleUnaryOperator target, int rows, int seed) {
        Random random = new Random(seed);
        double[] outputs = new double[rows];
        double[] state = new double[4];
        return RecordingEdit.of("y,u,target", rows, row -> {
            double reading = state[0] + 0.02 * random.nextGaussian();
            double error = target.applyAsDouble(row) - reading;
            state[1] += loop.reset * error;
            state[2] += 0.3 * (state[3] - reading - state[2]);
            state[3] = reading;
            outputs[row] = loop.proportional * (error + state[1] + loop.rate * state[2]);
            double slope =
                    loop.growth * state[0] + loop.gain * (row < loop.deadTime ? 0 : outputs[row - loop.deadTime]);
            state[0] += slope * (1 + loop.growth / 2) + loop.load * random.nextGaussian();
            return new double[] {reading, outputs[row], target.applyAsDouble(row)};
        });
    }
}
