package io.odestream.benchmarks.ablation;

import static io.odestream.benchmarks.ablation.ModelCheck.atMost;
import static io.odestream.benchmarks.ablation.ModelCheck.finds;
import static io.odestream.benchmarks.ablation.ModelCheck.has;
import static io.odestream.benchmarks.ablation.ModelCheck.says;
import static io.odestream.benchmarks.ablation.ModelCheck.saysNot;
import static io.odestream.benchmarks.ablation.ModelCheck.status;
import static io.odestream.benchmarks.ablation.ModelCheck.untrusted;
import static io.odestream.benchmarks.ablation.SearchPlants.CYCLE;
import static io.odestream.benchmarks.ablation.SearchPlants.DRIVEN;
import static io.odestream.benchmarks.ablation.SearchPlants.FREE;
import static io.odestream.benchmarks.ablation.SearchPlants.LAG;
import static io.odestream.benchmarks.ablation.SearchPlants.LINEAR;
import static io.odestream.benchmarks.ablation.SearchPlants.POND;
import static io.odestream.benchmarks.ablation.SearchPlants.SPRING;
import static io.odestream.benchmarks.ablation.SearchPlants.delayed;
import static io.odestream.benchmarks.ablation.SearchPlants.driven;
import static io.odestream.benchmarks.ablation.SearchPlants.offering;
import static io.odestream.benchmarks.ablation.SearchPlants.pushed;
import static io.odestream.benchmarks.ablation.SearchPlants.record;
import static io.odestream.benchmarks.plants.SimulatedPlant.equation;
import static io.odestream.benchmarks.plants.SimulatedPlant.term;

import io.odestream.benchmarks.plants.PaperSystems;
import io.odestream.benchmarks.plants.SimulatedPlant;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Status;
import io.odestream.solver.model.TermRef;
import io.odestream.solver.settings.Settings;
import java.util.List;
import java.util.stream.Stream;

/** Cases on the search in the textbook form: its noise models, its approximations, and when it is trusted. */
final class TextbookCases {
    private static final String APPROXIMATE = "No set of these terms fits exactly";

    private static final SimulatedPlant PENDULUM = SimulatedPlant.of(
                    50,
                    new double[] {1.5, 0},
                    equation("angle", term(1, "speed")),
                    equation("speed", term(-0.1, "speed"), term(-20, "sin(angle)")))
            .withNoise(0.001);

    private static final SimulatedPlant LORENZ = SimulatedPlant.of(
                    100,
                    PaperSystems.LORENZ.start(),
                    PaperSystems.LORENZ.equations().toArray(Equation[]::new))
            .withNoise(0.3);

    private TextbookCases() {}

    static List<AblationCase> all() {
        return Stream.of(exact(), approximate(), untrustworthy())
                .flatMap(List::stream)
                .toList();
    }

    private static List<AblationCase> exact() {
        Settings firstOrder = DRIVEN.toBuilder().order(1).build();
        Settings undriven = FREE.toBuilder().order(1).build();
        SimulatedPlant kicked = SPRING.with(kick(50, 8)).with(kick(50.2, 0));
        SimulatedPlant stiff = SimulatedPlant.of(
                        200,
                        PaperSystems.BRUSSELATOR.start(),
                        PaperSystems.BRUSSELATOR.equations().toArray(Equation[]::new))
                .withNoise(0.005);
        return List.of(
                finds(POND, 3)
                        .and(saysNot(APPROXIMATE))
                        .on("plain noise", FREE, 4, seed -> record(POND.withNoise(3), 20, seed)),
                finds(POND, 0.1)
                        .and(saysNot(APPROXIMATE))
                        .on("no noise", FREE, 1, seed -> record(POND, 30, seed).rows(row -> row % 8 == 0)),
                finds(stiff, 0.5)
                        .and(saysNot(APPROXIMATE))
                        .on(
                                "sharp peaks",
                                FREE,
                                6,
                                seed -> record(stiff, 20, seed).rows(row -> row % seed == 0)),
                finds(POND, 0.7)
                        .on(
                                "outliers in coarse readings",
                                FREE,
                                4,
                                seed -> record(POND.withNoise(0.5), 60, seed)
                                        .rows(row -> row % 16 == 0)
                                        .spoilt("x1", (row, value) -> row % 13 == 5 ? value + 12 : value)),
                finds(SPRING, 1).and(says("upsets")).on("a kick", firstOrder, 1, seed -> record(kicked, 120, seed)),
                finds(SPRING, 1)
                        .and(says("upsets"))
                        .on(
                                "two kicks",
                                firstOrder,
                                1,
                                seed -> record(kicked.with(kick(90, 3)).with(kick(90.2, 0)), 120, seed)),
                saysNot("upsets")
                        .on(
                                "a surprise at every step",
                                firstOrder,
                                2,
                                seed -> delayed(LAG.withNoise(0.005), 1, 1500, seed)),
                finds(POND, 3)
                        .and(says("err alike"))
                        .on(
                                "filtered noise",
                                FREE,
                                2,
                                seed -> record(POND, 50, seed)
                                        .noisy("x1", 2, 0.8, seed)
                                        .noisy("x2", 2, 0.8, seed)),
                finds(SPRING, 10).on("a strong force for long", DRIVEN, 2, seed -> pushed(SPRING, "v", 0.7, 600, seed)),
                has("v:v", -0.3, 15)
                        .on(
                                "a strong random force",
                                offering(firstOrder, "poly:1", "x^3"),
                                3,
                                seed -> pushed(SPRING.withNoise(0.2), "v", 0.7, 400, seed)),
                finds(SPRING, 20)
                        .on(
                                "a quick force in dense readings",
                                firstOrder,
                                2,
                                seed -> pushed(SPRING.withNoise(0.002), "v", 0.3, 120, seed)),
                finds(SPRING, 20)
                        .on(
                                "filtered noise and a force",
                                firstOrder,
                                2,
                                seed -> pushed(SPRING.withNoise(0), "v", 0.2, 200, seed)
                                        .noisy("x", 0.1, 0.6, seed)
                                        .noisy("v", 0.1, 0.6, seed)),
                finds(CYCLE, 60)
                        .and(saysNot(APPROXIMATE))
                        .on("a cycle whose phase wanders", undriven, 5, seed -> pushed(CYCLE, "x2", 0.25, 50, seed)),
                finds(LAG, 1)
                        .and(says("no equation for stray"))
                        .on(
                                "a stray signal",
                                LINEAR.toBuilder().order(1).build(),
                                2,
                                seed -> record(LAG, 800, seed)
                                        .derived("stray", "y", (row, y) -> 0)
                                        .noisy("stray", 1, 0.98, seed)),
                status(Status.CONVERGED)
                        .and(says("no equation for z"))
                        .on(
                                "a sensor that stops early",
                                DRIVEN,
                                1,
                                seed -> record(LAG, 800, seed)
                                        .derived("z", "y", (row, y) -> row < 200 ? y * y : Double.NaN)));
    }

    private static SimulatedPlant.CoefficientChange kick(double time, double size) {
        return new SimulatedPlant.CoefficientChange(time, 0, new TermRef("v", "1"), size);
    }

    private static List<AblationCase> approximate() {
        Settings trig = offering(FREE, "poly:3", "trig").toBuilder().order(1).build();
        SimulatedPlant rubbing = PENDULUM.with(
                new SimulatedPlant.CoefficientChange(0, 0, new TermRef("speed", "tanh(20*speed)"), -0.03));
        SimulatedPlant draining = driven(equation("y", term(-0.1, "y"), term(-0.1, "tanh(3*y)"), term(0.2, "u")));
        ModelCheck small = status(Status.CONVERGED)
                .and(has("speed:sin(angle)", -20, 2))
                .and(has("speed:speed", -0.1, 60))
                .and(atMost(5));
        return List.of(
                small.and(says(APPROXIMATE))
                        .on("friction that the library lacks", trig, 1, seed -> record(rubbing, 25, seed)),
                small.on(
                        "a rate behind a filter",
                        trig,
                        1,
                        seed -> record(PENDULUM, 25, seed).filtered("speed", 0.98)),
                small.on(
                        "a trace of drag",
                        trig,
                        3,
                        seed -> record(
                                PENDULUM.withNoise(1e-4)
                                        .with(new SimulatedPlant.CoefficientChange(
                                                0, 0, new TermRef("speed", "speed*abs(speed)"), -0.002 * seed)),
                                15,
                                seed)),
                status(Status.CONVERGED)
                        .and(atMost(4))
                        .on(
                                "a law that the library lacks",
                                DRIVEN.toBuilder().order(1).build(),
                                2,
                                seed -> record(draining, 1200, seed)),
                status(Status.CONVERGED)
                        .and(atMost(9))
                        .and(has("x2:x1*x3", -1, 10))
                        .on(
                                "chaos with a term that the library lacks",
                                offering(FREE, "poly:2").toBuilder().order(1).build(),
                                3,
                                seed -> record(
                                        LORENZ.withNoise(0.03)
                                                .with(new SimulatedPlant.CoefficientChange(
                                                        0, 0, new TermRef("x3", "sin(x1)"), 1.5 * seed)),
                                        20,
                                        seed)));
    }

    private static List<AblationCase> untrustworthy() {
        // Now and then a walk goes one way for so long that a steady drift is the exact account of it.
        ModelCheck exactOrUntrusted = model -> saysNot(APPROXIMATE)
                .faultOf(model)
                .flatMap(approximate -> untrusted().faultOf(model));
        Settings undriven = FREE.toBuilder().order(1).build();

        return List.of(
                exactOrUntrusted.on(
                        "a random walk",
                        FREE,
                        14,
                        seed -> pushed(SimulatedPlant.of(1, new double[1], equation("y")), "y", 1, 2000, seed)),
                says("no equation for walk")
                        .on(
                                "a walk beside a cycle",
                                offering(undriven, "poly:2"),
                                2,
                                seed -> record(POND.withNoise(1), 60, seed)
                                        .rows(row -> row % 4 == 0)
                                        .derived("walk", "x1", (row, x) -> 0)
                                        .noisy("walk", 1, 0.999, seed)),
                untrusted()
                        .on(
                                "an input that is not recorded",
                                undriven,
                                2,
                                seed -> record(SPRING, 120, seed).without("u")),
                untrusted()
                        .on("too narrow a library", offering(undriven, "poly:1"), 1, seed -> record(LORENZ, 10, seed)),
                untrusted()
                        .on(
                                "one swing in too narrow a library",
                                offering(undriven, "poly:1"),
                                3,
                                seed -> record(POND.withNoise(0.5), 3 + seed, seed)),
                status(Status.UNINFORMATIVE)
                        .on(
                                "inputs that move together",
                                Settings.builder().inputs(List.of("u", "w")).build(),
                                1,
                                seed -> record(LAG, 400, seed).derived("w", "u", (row, u) -> 2 * u)));
    }
}
