package io.odestream.benchmarks.ablation;

import static io.odestream.benchmarks.ablation.WatchPlants.SOUND;
import static io.odestream.benchmarks.ablation.WatchPlants.lag;
import static io.odestream.benchmarks.ablation.WatchPlants.levels;
import static io.odestream.benchmarks.ablation.WatchPlants.pair;
import static io.odestream.benchmarks.ablation.WatchPlants.pump;
import static io.odestream.solver.model.Alert.Kind.ALL_CLEAR;
import static io.odestream.solver.model.Alert.Kind.MODEL_MISMATCH;
import static io.odestream.solver.model.Alert.Kind.SENSOR_FAULT;

import io.odestream.benchmarks.plants.PaperSystems;
import io.odestream.benchmarks.plants.SimulatedPlant;
import io.odestream.solver.data.Sample;
import io.odestream.solver.model.TermRef;
import io.odestream.solver.settings.Settings;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/** Sensors that fail and sensors that only seem to, with the timing of their readings and a user's answer to an alert. */
final class SensorCases {
    private SensorCases() {}

    static List<WatchCases.SeededStory> families() {
        return List.of(
                new WatchCases.SeededStory("late-sensor", SensorCases::lateSensor, List.of(1)),
                new WatchCases.SeededStory("lost-messages", SensorCases::lostMessages, List.of(1)),
                new WatchCases.SeededStory("uneven-reports", SensorCases::unevenReports, List.of(1)),
                new WatchCases.SeededStory("repeated-reading", SensorCases::repeatedReading, List.of(1)),
                new WatchCases.SeededStory("smooth-command", SensorCases::smoothCommand, List.of(1)),
                new WatchCases.SeededStory("coarse-sensor-at-rest", SensorCases::coarseSensorAtRest, List.of(1)),
                new WatchCases.SeededStory("plain-noise", SensorCases::plainNoise, List.of(1)),
                new WatchCases.SeededStory("lone-spike", SensorCases::loneSpike, List.of(1)),
                new WatchCases.SeededStory("always-spiky", SensorCases::alwaysSpiky, List.of(1)),
                new WatchCases.SeededStory("dosing-pump", SensorCases::dosingPump, List.of(1)),
                new WatchCases.SeededStory("flickering-link", SensorCases::flickeringLink, List.of(1)),
                new WatchCases.SeededStory("stuck-twice", SensorCases::stuckTwice, List.of(1)),
                new WatchCases.SeededStory("dismissed-silence", SensorCases::dismissedSilence, List.of(1)),
                new WatchCases.SeededStory("hurried-start", SensorCases::hurriedStart, List.of(1)),
                new WatchCases.SeededStory("set-point-on-change", SensorCases::setPointOnChange, List.of(1)),
                new WatchCases.SeededStory("silent-input", SensorCases::silentInput, List.of(1)),
                new WatchCases.SeededStory("slower-samples", SensorCases::slowerSamples, List.of(1)),
                new WatchCases.SeededStory("short-gap", SensorCases::shortGap, List.of(1)),
                new WatchCases.SeededStory("dismissed-upset", SensorCases::dismissedUpset, List.of(1)),
                new WatchCases.SeededStory("dismissed-drift", SensorCases::dismissedDrift, List.of(1)),
                new WatchCases.SeededStory("stuck-at-a-step", SensorCases::stuckAtAStep, List.of(1)),
                new WatchCases.SeededStory("stray-reading", SensorCases::strayReading, List.of(1)));
    }

    private static WatchVerdict lateSensor(long seed) {
        return pair(seed, 900).blank("b", 0, 600).freeze("b", 630, 640).run().raises();
    }

    private static WatchVerdict lostMessages(long seed) {
        return pair(seed, 900).blank("b", 600, 610).run().raises();
    }

    private static WatchVerdict unevenReports(long seed) {
        return pair(seed, 1500).blank("b", 100, 117).blank("b", 700, 735).run().raises();
    }

    private static WatchVerdict repeatedReading(long seed) {
        return pair(seed, 900).freeze("a", 600, 603).run().raises();
    }

    private static WatchVerdict smoothCommand(long seed) {
        return pair(seed, 900)
                .spoil("b", (row, value) -> Math.sin(Math.min(row, 700) / 40.0))
                .inputs("b")
                .run()
                .raises();
    }

    private static WatchVerdict coarseSensorAtRest(long seed) {
        return pair(seed, 1500)
                .spoil("b", (row, value) -> Math.rint(row < 1000 ? 2 * value : 40 + 0.1 * (value - 20)))
                .run()
                .raises();
    }

    private static WatchVerdict plainNoise(long seed) {
        return pair(seed, 900).run().raises();
    }

    private static WatchVerdict loneSpike(long seed) {
        return pair(seed, 900).shift("a", 600, 601, 40).run().raises();
    }

    private static WatchVerdict alwaysSpiky(long seed) {
        Random random = new Random(-seed);
        return pair(seed, 14_000)
                .blank("b", 0, 14_000)
                .spoil("a", (row, value) -> value + (random.nextDouble() < Math.min(0.03, row / 3e5) ? 40 : 0))
                .run()
                .raises();
    }

    private static WatchVerdict dosingPump(long seed) {
        return pair(seed, 1500)
                .spoil(
                        "b",
                        (row, value) ->
                                row % (row < 900 ? 150 : 10) == 5 ? 30 + row % 7 : row > 400 ? row / 20 % 2 * 0.01 : 0)
                .inputs("b")
                .run()
                .raises();
    }

    private static WatchVerdict flickeringLink(long seed) {
        return pair(seed, 1200).blank("b", 600, 650).blank("b", 670, 720).run().raises(SENSOR_FAULT, ALL_CLEAR);
    }

    private static WatchVerdict stuckTwice(long seed) {
        return pair(seed, 1500)
                .freeze("b", 600, 650)
                .freeze("b", 850, 900)
                .run()
                .raises(SENSOR_FAULT, ALL_CLEAR);
    }

    private static WatchVerdict dismissedSilence(long seed) {
        return pair(seed, 1500)
                .blank("b", 600, 650)
                .dismissAt(700)
                .blank("b", 1000, 1070)
                .run()
                .raises(SENSOR_FAULT);
    }

    private static WatchVerdict hurriedStart(long seed) {
        return pair(seed, 480).retimed(row -> row < 4 ? row / 100.0 : row).run().watches("a", "b");
    }

    private static WatchVerdict setPointOnChange(long seed) {
        IntToDoubleFunction u = levels(seed, 250);
        return lag(seed, 2000, 3, 10, 0.02, u, SOUND)
                .spoil("u", (row, value) -> row % 250 == 0 ? value : Double.NaN)
                .run()
                .learns("y", it -> it.drivers().contains("u"));
    }

    private static WatchVerdict silentInput(long seed) {
        return pair(seed, 900).inputs("b").blank("b", 600, 900).run().raises(SENSOR_FAULT);
    }

    private static WatchVerdict slowerSamples(long seed) {
        return pair(seed, 1500)
                .retimed(row -> row < 500 ? row : 500 + 60.0 * (row - 500))
                .run()
                .watches("a", "b");
    }

    private static WatchVerdict shortGap(long seed) {
        return WatchScript.of(PaperSystems.LORENZ.samples(6, seed))
                .withEquations()
                .blank("x1", 5000, 5060)
                .run()
                .raises();
    }

    private static WatchVerdict dismissedUpset(long seed) {
        return pair(seed, 3600)
                .shift("a", 1000, 1040, 30)
                .dismissAt(1500)
                .shift("a", 3000, 3040, 45)
                .run()
                .raises(MODEL_MISMATCH, ALL_CLEAR);
    }

    private static WatchVerdict dismissedDrift(long seed) {
        TermRef damping = new TermRef("x3", "x3");
        SimulatedPlant plant = PaperSystems.LORENZ
                .with(new SimulatedPlant.CoefficientChange(8, 0, damping, -3))
                .with(new SimulatedPlant.CoefficientChange(16, 0, damping, -8.0 / 3))
                .with(new SimulatedPlant.CoefficientChange(24, 0, damping, -3.2));
        return WatchScript.of(plant.samples(30, seed))
                .withEquations()
                .dismissAt(14_000)
                .run()
                .warnsAfter(24);
    }

    private static WatchVerdict stuckAtAStep(long seed) {
        return pump(seed, 1700, 2, row -> 1 + 0.2 * levels(seed, 40).applyAsDouble(row), SOUND)
                .spoil("head", (row, value) -> Math.rint(125 * value) / 125)
                .freeze("head", 1518, 1700)
                .run()
                .raises(SENSOR_FAULT);
    }

    private static WatchVerdict strayReading(long seed) {
        List<Sample> lorenz = PaperSystems.LORENZ.samples(5, seed).toList();
        return WatchScript.of(
                        lorenz.size(),
                        List.of("x1", "x2", "x3", "stray"),
                        row -> DoubleStream.concat(
                                        DoubleStream.of(lorenz.get(row).values()),
                                        DoubleStream.of(row == 0 ? 1 : Double.NaN))
                                .toArray())
                .retimed(row -> lorenz.get(row).time())
                .withEquations()
                .by(Settings.Method.PAPER)
                .run()
                .hasEquations();
    }
}
