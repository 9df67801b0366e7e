package io.odestream.benchmarks.ablation;

import static io.odestream.benchmarks.ablation.ModelCheck.atMost;
import static io.odestream.benchmarks.ablation.ModelCheck.finds;
import static io.odestream.benchmarks.ablation.ModelCheck.forms;
import static io.odestream.benchmarks.ablation.ModelCheck.has;
import static io.odestream.benchmarks.ablation.ModelCheck.says;
import static io.odestream.benchmarks.ablation.ModelCheck.saysNot;
import static io.odestream.benchmarks.ablation.ModelCheck.status;
import static io.odestream.benchmarks.ablation.ModelCheck.untrusted;
import static io.odestream.benchmarks.ablation.SearchPlants.DRIVEN;
import static io.odestream.benchmarks.ablation.SearchPlants.FREE;
import static io.odestream.benchmarks.ablation.SearchPlants.LAG;
import static io.odestream.benchmarks.ablation.SearchPlants.LINEAR;
import static io.odestream.benchmarks.ablation.SearchPlants.delayed;
import static io.odestream.benchmarks.ablation.SearchPlants.driven;
import static io.odestream.benchmarks.ablation.SearchPlants.loop;
import static io.odestream.benchmarks.ablation.SearchPlants.offering;
import static io.odestream.benchmarks.ablation.SearchPlants.pushed;
import static io.odestream.benchmarks.ablation.SearchPlants.record;
import static io.odestream.benchmarks.plants.SimulatedPlant.equation;
import static io.odestream.benchmarks.plants.SimulatedPlant.term;

import io.odestream.benchmarks.plants.Inputs;
import io.odestream.benchmarks.plants.RecordingEdit;
import io.odestream.benchmarks.plants.SimulatedPlant;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Status;
import io.odestream.solver.settings.Settings;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** Cases on the kinds of model beyond the textbook form, and on plants under control. */
final class ProcessCases {
    private static final String CONTROLLER = "show the controller";
    private static final String SET_POINT = "it is a set-point";

    private static final DoubleUnaryOperator MOVES = Inputs.steps(110, -1, 1, 5);

    private ProcessCases() {}

    static List<AblationCase> all() {
        return Stream.of(kinds(), drifts(), controllers(), setPoints())
                .flatMap(List::stream)
                .toList();
    }

    private static List<AblationCase> kinds() {
        SimulatedPlant cubic = driven(equation("y", term(-0.05, "y"), term(-0.02, "y^3"), term(0.1, "u")));
        SimulatedPlant position = SimulatedPlant.of(
                        20,
                        new double[] {2, 0},
                        new Equation("x", 2, List.of(term(-1, "x"), term(1, "x'"), term(-1, "x^2*x'"))))
                .withNoise(0.01);
        SimulatedPlant hidden = driven(
                equation("y", term(-0.05, "y"), term(0.1, "z"), term(-0.01, "y^3")),
                equation("z", term(-0.25, "z"), term(0.25, "u")));
        SimulatedPlant reactor = SimulatedPlant.of(
                        10,
                        new double[] {0.5},
                        equation("A", term(1, "1"), term(-1, "A"), term(-7.2e10, "exp(-8750/u)*A")))
                .withInput("u", Inputs.steps(3, 320, 365, 1))
                .withNoise(0.001);
        SimulatedPlant fermenter = SimulatedPlant.of(
                        5, new double[] {1}, equation("S", term(1, "u"), term(-2, "S/(1.2+S)")))
                .withInput("u", Inputs.steps(8, 0.1, 1.8, 1))
                .withNoise(0.003);
        ModelCheck pipe = forms("y:y", "y:delay(u, ?)").and(has("y:delay(u, ?)", 0.2, 4));
        return List.of(
                pipe.on("a dead time", DRIVEN, 1, seed -> delayed(LAG, 6, 600, seed)),
                pipe.on(
                        "a noisy input",
                        LINEAR,
                        2,
                        seed -> delayed(LAG, 4, 800, seed).noisy("u", 0.1, 0, seed)),
                forms("y:y", "y:lag(u, ?)")
                        .on(
                                "a slow sensor",
                                DRIVEN,
                                1,
                                seed -> record(
                                                driven(
                                                        equation("y", term(-0.05, "y"), term(0.1, "z")),
                                                        hidden.equations().get(1)),
                                                600,
                                                seed)
                                        .without("z")),
                forms("y:y", "y:y^3", "y:delay(u, ?)")
                        .on("a bend behind a dead time", DRIVEN, 1, seed -> delayed(cubic, 5, 700, seed)),
                finds(position, 2).on("a position alone", FREE, 1, seed -> record(position, 30, seed)),
                has("flow:y", 3, 5)
                        .and(has("flow:y^3", 0.3, 10))
                        .on(
                                "a state that follows another at once",
                                DRIVEN,
                                1,
                                seed -> record(LAG.withNoise(0), 600, seed)
                                        .derived("flow", "y", (row, y) -> 3 * y + y * y + 0.3 * y * y * y)
                                        .noisy("y", 0.002, 0, seed)
                                        .noisy("flow", 0.1, 0, seed)),
                forms("A:1", "A:A", "A:exp(-?/u)*A")
                        .on(
                                "an activation energy",
                                offering(DRIVEN, "poly:2", "exp(-?/u)*A"),
                                1,
                                seed -> record(reactor, 60, seed)),
                forms("y:y", "y:u")
                        .on(
                                "families that the plant has no use for",
                                offering(DRIVEN.toBuilder().order(1).build(), "poly:1", "y/(?+y)", "exp(?*y)"),
                                6,
                                seed -> pushed(LAG, "y", 0.02, 400, seed)),
                forms("S:u", "S:S/(?+S)")
                        .on(
                                "a saturation",
                                offering(DRIVEN, "poly:2", "saturation"),
                                5,
                                seed -> record(fermenter.withNoise(0.01 * seed), 100, seed)));
    }

    private static List<AblationCase> drifts() {
        ModelCheck lagAlone = has("y:y", -0.1, 30);
        return List.of(
                lagAlone.on(
                        "a wandering load",
                        LINEAR,
                        7,
                        seed -> delayed(LAG, 4, 800, seed).noisy("y", 0.5, 0.997, seed)),
                says("No set of these terms fits exactly")
                        .on(
                                "a load that steps once",
                                LINEAR,
                                2,
                                seed -> delayed(LAG, 4, 800, seed)
                                        .noisy("y", 0.03, 0.99, seed)
                                        .spoilt("y", (row, y) -> row > 430 ? y + 0.5 : y)),
                atMost(3)
                        .on(
                                "a warm-up and a misfit",
                                LINEAR,
                                3,
                                seed -> delayed(LAG, 4, 800, seed)
                                        .spoilt(
                                                "y",
                                                (row, y) -> y
                                                        + 0.3 * Math.sin(2 * y)
                                                        + 0.12 * seed * Math.exp(-row / 300.0))),
                untrusted()
                        .on(
                                "a signal that no input moves",
                                LINEAR,
                                6,
                                seed -> record(LAG, 600, seed)
                                        .spoilt("y", (row, y) -> 0)
                                        .noisy("y", 1, 0.998, seed)
                                        .filtered("y", 0.1)),
                forms("y:delay(u, ?)")
                        .on(
                                "an integrator",
                                LINEAR,
                                3,
                                seed -> delayed(driven(equation("y", term(0.02, "u"))), 9, 800, seed)));
    }

    private static SearchPlants.ControlLoop lag(double proportional, double reset, double rate) {
        return new SearchPlants.ControlLoop(-0.04, 0.06, 0, 0.03, proportional, reset, rate);
    }

    private static RecordingEdit held(SearchPlants.ControlLoop loop, int seed) {
        return loop(loop, time -> 0, 1500, seed).without("target");
    }

    private static List<AblationCase> controllers() {
        ModelCheck refused = status(Status.UNINFORMATIVE).and(says(CONTROLLER));
        DoubleUnaryOperator waves = time -> Math.sin(time / 30) + Math.sin(time / 11);
        Settings two = Settings.builder()
                .inputs(List.of("u"))
                .terms(List.of("poly:1"))
                .order(1)
                .build();
        return List.of(
                refused.on("a PI loop at one set-point", two, 1, seed -> held(lag(1.5, 0.03, 0), seed)),
                refused.on("a PID loop at one set-point", two, 1, seed -> held(lag(1.5, 0.03, 5), seed)),
                refused.on(
                        "a loop whose output is rounded",
                        two,
                        1,
                        seed -> held(lag(1.5, 0, 0), seed).rounded("u", 0.05)),
                refused.on("a loop that only integrates", two, 1, seed -> held(lag(0.002, 10, 0), seed)),
                refused.on(
                        "a loop with rows missing",
                        two,
                        1,
                        seed -> held(lag(1.5, 0.03, 5), seed).rows(row -> row % 300 != 299)),
                saysNot(CONTROLLER)
                        .on(
                                "a static plant under steps",
                                two,
                                1,
                                seed -> record(LAG.withInput("u", Inputs.steps(10, 0, 9, 1)), 600, seed)
                                        .derived("y", "u", (row, u) -> 2 * u)),
                saysNot(CONTROLLER)
                        .on(
                                "a lag under smooth waves",
                                two,
                                1,
                                seed -> record(LAG.withInput("u", waves), 1000, seed)
                                        .rounded("u", 0.01)),
                saysNot(CONTROLLER)
                        .on(
                                "a static plant under waves",
                                two,
                                1,
                                seed -> record(LAG.withInput("u", waves), 1000, seed)
                                        .derived("y", "u", (row, u) -> 2 * u)
                                        .noisy("y", 0.004, 0, seed)
                                        .rounded("u", 0.01)),
                saysNot(CONTROLLER)
                        .on(
                                "a lag under a coarse and jittery input",
                                two,
                                1,
                                seed -> record(LAG.withInput("u", time -> Math.sin(time / 200)), 1500, seed)
                                        .noisy("u", 0.04, 0, seed)
                                        .rounded("u", 0.1)),
                saysNot(CONTROLLER)
                        .on(
                                "a lag under a random switch",
                                two,
                                1,
                                seed -> record(LAG.withInput("u", Inputs.steps(1, -1, 1, 1)), 600, seed)
                                        .rounded("u", 1)),
                has("y:u", 0.02, 10)
                        .and(status(Status.CONVERGED))
                        .and(says("under feedback"))
                        .on(
                                "an unstable plant",
                                LINEAR,
                                1,
                                seed -> loop(
                                                new SearchPlants.ControlLoop(0.02, 0.02, 0, 0.003, 3, 0, 0),
                                                MOVES,
                                                1200,
                                                seed)
                                        .without("target")),
                says("under feedback").on("a controller of two sensors with blanks", two, 1, seed -> twoSensors(seed)),
                has("y:delay(u, ?)", 0.06, 10)
                        .on(
                                "a dead time under feedback",
                                LINEAR,
                                1,
                                seed -> loop(
                                                new SearchPlants.ControlLoop(-0.04, 0.06, 4, 0.005, 1, 0.04, 0),
                                                MOVES,
                                                1200,
                                                seed)
                                        .without("target")));
    }

    private static RecordingEdit twoSensors(int seed) {
        Random random = new Random(seed);
        return RecordingEdit.of("a,b,u", 600, row -> {
            double first = Math.sin(row / 40.0) + 0.05 * random.nextGaussian();
            double second = Math.cos(row / 40.0) + 0.05 * random.nextGaussian();
            return new double[] {first, row % 150 == 7 ? Double.NaN : second, MOVES.applyAsDouble(row) - first - second
            };
        });
    }

    private static List<AblationCase> setPoints() {
        Settings both = Settings.builder()
                .inputs(List.of("target", "u"))
                .terms(List.of("poly:1"))
                .order(1)
                .build();
        SimulatedPlant heater = SimulatedPlant.of(
                        1, new double[1], equation("y", term(-0.2, "y"), term(0.2, "target"), term(0.02, "u")))
                .withInput("u", Inputs.steps(5, -1, 1, 3))
                .withNoise(0.02);
        return List.of(
                says(SET_POINT)
                        .on(
                                "a set-point beside its controller",
                                both,
                                1,
                                seed -> loop(lag(1, 0.04, 0), MOVES, 800, seed)),
                saysNot(SET_POINT)
                        .on(
                                "an inlet that moves once",
                                both,
                                6,
                                seed -> record(
                                        heater.withInput("target", time -> time < 100 + 5 * seed ? 0 : 3), 400, seed)),
                saysNot(SET_POINT)
                        .on(
                                "an inlet that moves with a valve",
                                both,
                                1,
                                seed -> record(
                                        heater.withInput("target", Inputs.steps(60, -3, 3, 1))
                                                .withInput(
                                                        "u",
                                                        time -> Inputs.steps(60, -3, 3, 1)
                                                                        .applyAsDouble(time)
                                                                + Inputs.steps(30, -5, 5, 4)
                                                                        .applyAsDouble(time)
                                                                + 0.01 * Math.sin(time)),
                                        900,
                                        seed)));
    }
}
