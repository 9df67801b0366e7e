package io.odestream.benchmarks.ablation;

import static io.odestream.benchmarks.ablation.WatchPlants.SOUND;
import static io.odestream.benchmarks.ablation.WatchPlants.during;
import static io.odestream.benchmarks.ablation.WatchPlants.lag;
import static io.odestream.benchmarks.ablation.WatchPlants.levels;
import static io.odestream.benchmarks.ablation.WatchPlants.loop;
import static io.odestream.benchmarks.ablation.WatchPlants.pair;
import static io.odestream.benchmarks.ablation.WatchPlants.pump;
import static io.odestream.benchmarks.ablation.WatchPlants.wander;
import static io.odestream.solver.model.Alert.Kind.ALL_CLEAR;
import static io.odestream.solver.model.Alert.Kind.COEFFICIENT_DRIFT;
import static io.odestream.solver.model.Alert.Kind.MODEL_MISMATCH;
import static io.odestream.solver.model.Alert.Kind.UNEXPLAINED_CHANGE;

import io.odestream.benchmarks.plants.ControlledUnit;
import io.odestream.solver.model.Relation;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;

/** Plants that only relations watch: healthy ones that must stay quiet, and changes that must be told. */
final class RelationCases {
    private RelationCases() {}

    static List<WatchCases.SeededStory> families() {
        return List.of(
                new WatchCases.SeededStory("healthy-unit", RelationCases::healthyUnit, List.of(8, 20)),
                new WatchCases.SeededStory("gusty-noise", RelationCases::gustyNoise, List.of(7, 18)),
                new WatchCases.SeededStory("paired-outliers", RelationCases::pairedOutliers, List.of(1)),
                new WatchCases.SeededStory("rare-analysis", RelationCases::rareAnalysis, List.of(1)),
                new WatchCases.SeededStory("change-before-a-lesson", RelationCases::changeBeforeALesson, List.of(19)),
                new WatchCases.SeededStory("unnamed-set-point", RelationCases::unnamedSetPoint, List.of(1)),
                new WatchCases.SeededStory("two-equal-moves", RelationCases::twoEqualMoves, List.of(1)),
                new WatchCases.SeededStory("no-noise", RelationCases::noNoise, List.of(1)),
                new WatchCases.SeededStory("one-sensor-twice", RelationCases::oneSensorTwice, List.of(1)),
                new WatchCases.SeededStory("change-after-an-upset", RelationCases::changeAfterAnUpset, List.of(1)),
                new WatchCases.SeededStory(
                        "change-long-after-an-upset", RelationCases::changeLongAfterAnUpset, List.of(2)),
                new WatchCases.SeededStory("new-operating-point", RelationCases::newOperatingPoint, List.of(1)),
                new WatchCases.SeededStory("first-move", RelationCases::firstMove, List.of(1)),
                new WatchCases.SeededStory("sensor-jump-in-a-loop", RelationCases::sensorJumpInALoop, List.of(1)),
                new WatchCases.SeededStory("sensor-offset", RelationCases::sensorOffset, List.of(2)),
                new WatchCases.SeededStory("change-that-takes-hold", RelationCases::changeThatTakesHold, List.of(1)),
                new WatchCases.SeededStory("swinging", RelationCases::swinging, List.of(1)),
                new WatchCases.SeededStory("passing-upset", RelationCases::passingUpset, List.of(1)),
                new WatchCases.SeededStory("recurring-fault", RelationCases::recurringFault, List.of(1)),
                new WatchCases.SeededStory("fitful-fault", RelationCases::fitfulFault, List.of(1)),
                new WatchCases.SeededStory("lost-gain", RelationCases::lostGain, List.of(1)),
                new WatchCases.SeededStory("longer-dead-time", RelationCases::longerDeadTime, List.of(4)),
                new WatchCases.SeededStory("weak-driver", RelationCases::weakDriver, List.of(1)),
                new WatchCases.SeededStory("narrower-moves", RelationCases::narrowerMoves, List.of(4)),
                new WatchCases.SeededStory("repair", RelationCases::repair, List.of(1)),
                new WatchCases.SeededStory("slow-repair", RelationCases::slowRepair, List.of(2)),
                new WatchCases.SeededStory("widest-unit", RelationCases::widestUnit, List.of(3)),
                new WatchCases.SeededStory("wide-unit", RelationCases::wideUnit, List.of(8)),
                new WatchCases.SeededStory("early-change", RelationCases::earlyChange, List.of(1)),
                new WatchCases.SeededStory("change-without-a-driver", RelationCases::changeWithoutADriver, List.of(1)),
                new WatchCases.SeededStory("late-neighbour", RelationCases::lateNeighbour, List.of(1)),
                new WatchCases.SeededStory("start-up", RelationCases::startUp, List.of(4)),
                new WatchCases.SeededStory("restart", RelationCases::restart, List.of(1)),
                new WatchCases.SeededStory("derivative-control", RelationCases::derivativeControl, List.of(2)),
                new WatchCases.SeededStory("filtered-control", RelationCases::filteredControl, List.of(1)),
                new WatchCases.SeededStory("new-coupling", RelationCases::newCoupling, List.of(1)),
                new WatchCases.SeededStory("slight-loss-of-gain", RelationCases::slightLossOfGain, List.of(5)),
                new WatchCases.SeededStory("far-extrapolation", RelationCases::farExtrapolation, List.of(1)),
                new WatchCases.SeededStory("change-after-a-new-move", RelationCases::changeAfterANewMove, List.of(1)),
                new WatchCases.SeededStory(
                        "repair-beside-a-weak-driver", RelationCases::repairBesideAWeakDriver, List.of(1)),
                new WatchCases.SeededStory("change-of-two-signals", RelationCases::changeOfTwoSignals, List.of(1)),
                new WatchCases.SeededStory("unstable-plant", RelationCases::unstablePlant, List.of(1)));
    }

    private static WatchVerdict healthyUnit(long seed) {
        return WatchScript.of(ControlledUnit.samples(12, seed).limit(800)).run().raises();
    }

    private static WatchVerdict gustyNoise(long seed) {
        Random random = new Random(seed);
        DoubleSupplier gusts = wander(random, 15);
        return WatchScript.of(3000, List.of("a"), row ->
                        new double[] {Math.exp(0.7 * gusts.getAsDouble()) * random.nextGaussian()})
                .run()
                .raises();
    }

    private static WatchVerdict pairedOutliers(long seed) {
        return pair(seed, 3000)
                .spoil(
                        "a",
                        2000,
                        3000,
                        (row, value) -> row % 3 == 0 && row % 300 < 18 ? 50 + (row % 2 == 0 ? 4.8 : -4.8) : value)
                .run()
                .raises();
    }

    private static WatchVerdict rareAnalysis(long seed) {
        return pair(seed, 1300)
                .blank("b", 0, 1000)
                .shift("b", 1220, 1300, 50)
                .spoil("b", (row, value) -> row % 10 == 0 ? value : Double.NaN)
                .run()
                .warnsIfItWatches("b");
    }

    private static WatchVerdict changeBeforeALesson(long seed) {
        return pair(seed, 1900)
                .spoil("a", 1400, 1900, (row, value) -> 50 + (value - 50) * Math.min(1.9, 1 + (row - 1400) / 200.0))
                .run()
                .warns(1400, 1900);
    }

    private static WatchVerdict unnamedSetPoint(long seed) {
        return lag(seed, 2000, 3, 10, 0.02, levels(seed, 70), SOUND)
                .run()
                .raises()
                .watches("y");
    }

    private static WatchVerdict twoEqualMoves(long seed) {
        return lag(seed, 1000, 3, 10, 0.02, row -> Math.min(row / 120, 2), SOUND)
                .run()
                .raises()
                .watches("y");
    }

    private static WatchVerdict noNoise(long seed) {
        return lag(seed, 3000, 1, 4, 0, levels(seed, 30), row -> row < 2000 ? 1 : 1 + 1e-5)
                .spoil("y", 2000, 3000, (row, value) -> (float) value + 1e-4)
                .inputs("u")
                .run()
                .raises();
    }

    private static WatchVerdict oneSensorTwice(long seed) {
        Random random = new Random(seed);
        return WatchScript.of(700, List.of("celsius", "kelvin"), row -> {
                    double reading = 20 + random.nextGaussian();
                    return new double[] {reading, reading + 273 + 0.05 * random.nextGaussian()};
                })
                .run()
                .watches("celsius", "kelvin");
    }

    private static WatchVerdict changeAfterAnUpset(long seed) {
        return pair(seed, 3600)
                .shift("a", 1000, 1040, 30)
                .shift("a", 3000, 3600, 12)
                .run()
                .warnsAfter(3000);
    }

    private static WatchVerdict changeLongAfterAnUpset(long seed) {
        return pair(seed, 40_000)
                .blank("b", 0, 40_000)
                .shift("a", 1000, 1040, 30)
                .shift("a", 39_500, 40_000, 2.6)
                .run()
                .warnsAfter(39_500);
    }

    private static WatchVerdict newOperatingPoint(long seed) {
        IntToDoubleFunction speed = speeds(seed, 40);
        return pump(
                        seed,
                        3600,
                        3,
                        row -> speed.applyAsDouble(row) + Math.max(0, Math.min(0.8, (row - 2700) / 150.0)),
                        SOUND)
                .run()
                .raises();
    }

    private static WatchVerdict firstMove(long seed) {
        return lag(seed, 1800, 20, 15, 0.02, during(1000, 1800, 0, 3), SOUND)
                .inputs("u")
                .run()
                .raises();
    }

    private static WatchVerdict sensorJumpInALoop(long seed) {
        return loop(seed, 2000, 3, row -> 0, row -> 0, during(1500, 2000, 0, 12))
                .inputs("valve")
                .spoil("valve", (row, value) -> Math.max(25, value))
                .run()
                .warns(1500, 1520);
    }

    private static WatchVerdict sensorOffset(long seed) {
        return lag(seed, 3000, 3, 10, 0.02, levels(seed, 50), SOUND)
                .inputs("u")
                .shift("y", 1500, 3000, 0.4)
                .run()
                .raises(MODEL_MISMATCH, UNEXPLAINED_CHANGE)
                .says("above.*an offset in the sensor");
    }

    private static WatchVerdict changeThatTakesHold(long seed) {
        return pair(seed, 2600)
                .spoil("a", 1500, 2600, (row, value) -> value + 40 * (1 - Math.exp((1500 - row) / 4.0)))
                .run()
                .raises(MODEL_MISMATCH, UNEXPLAINED_CHANGE)
                .learns("a", it -> it.noise() < 1.1);
    }

    private static WatchVerdict swinging(long seed) {
        return pair(seed, 2100)
                .spoil("a", 1500, 2100, (row, value) -> value + 6 * Math.sin(row / 2.0))
                .run()
                .says("swinging");
    }

    private static WatchVerdict passingUpset(long seed) {
        return pair(seed, 2200).shift("a", 1500, 1560, 40).run().raises(MODEL_MISMATCH, ALL_CLEAR);
    }

    private static WatchVerdict recurringFault(long seed) {
        return pair(seed, 3000)
                .spoil("a", 1500, 2600, (row, value) -> value + (row % 500 < 20 ? 15 : 0))
                .run()
                .raises(MODEL_MISMATCH, ALL_CLEAR, MODEL_MISMATCH, UNEXPLAINED_CHANGE);
    }

    private static WatchVerdict fitfulFault(long seed) {
        return pair(seed, 1950)
                .spoil("a", 1500, 1950, (row, value) -> value + (row % 50 < 3 ? (row % 100 < 50 ? 9 : -9) : 0))
                .run()
                .raises(MODEL_MISMATCH, UNEXPLAINED_CHANGE);
    }

    private static WatchVerdict lostGain(long seed) {
        return lag(seed, 2000, 3, 8, 0.01, row -> 1 + levels(seed, 40).applyAsDouble(row), during(1500, 2200, 1, 0.7))
                .inputs("u")
                .run()
                .raises(MODEL_MISMATCH, COEFFICIENT_DRIFT)
                .says("fallen by (2[6-9]|3[0-4])%");
    }

    private static WatchVerdict longerDeadTime(long seed) {
        IntToDoubleFunction u = levels(seed, 20);
        return lag(seed, 2200, 1, 3, 0.01, row -> u.applyAsDouble(row < 1500 ? row : row - 8), SOUND)
                .spoil("u", (row, value) -> u.applyAsDouble(row))
                .inputs("u")
                .run()
                .raises(MODEL_MISMATCH, UNEXPLAINED_CHANGE);
    }

    private static WatchVerdict weakDriver(long seed) {
        Random random = new Random(seed);
        return WatchScript.of(7000, List.of("y", "u"), row -> {
                    double u = random.nextGaussian();
                    return new double[] {
                        u + 0.7 * random.nextGaussian(), u + Math.max(0.3, row / 7000.0) * random.nextGaussian()
                    };
                })
                .inputs("u")
                .run()
                .raises();
    }

    private static WatchVerdict narrowerMoves(long seed) {
        IntToDoubleFunction level = levels(seed, 15);
        return pump(seed, 5000, 1, row -> 1 + (row < 2600 ? 0.4 : 0.1) * (level.applyAsDouble(row) - 0.5), SOUND)
                .spoil("speed", (row, value) -> value + 14 * Math.sin(row * (double) row))
                .run()
                .raises();
    }

    private static WatchVerdict repair(long seed) {
        return pump(seed, 3400, 2, speeds(seed, 40), during(1500, 2600, 1, 0.85))
                .run()
                .raises(MODEL_MISMATCH, COEFFICIENT_DRIFT, ALL_CLEAR);
    }

    private static WatchVerdict slowRepair(long seed) {
        double[] offset = {0};
        return pair(seed, 3600)
                .spoil(
                        "a",
                        (row, value) -> value + (offset[0] += ((row >= 1500 && row < 2700 ? 40 : 0) - offset[0]) / 12))
                .run()
                .raises(MODEL_MISMATCH, UNEXPLAINED_CHANGE, ALL_CLEAR);
    }

    private static WatchVerdict widestUnit(long seed) {
        return WatchScript.of(ControlledUnit.samples(200, seed).limit(560))
                .run()
                .raises();
    }

    private static WatchVerdict wideUnit(long seed) {
        return WatchScript.of(ControlledUnit.samples(28, seed).limit(600)).run().raises();
    }

    private static WatchVerdict earlyChange(long seed) {
        return lag(seed, 350, 3, 10, 0.02, levels(seed, 20), SOUND)
                .inputs("u")
                .shift("y", 150, 350, 0.4)
                .run()
                .warnsIfItWatches("y");
    }

    private static WatchVerdict changeWithoutADriver(long seed) {
        return lag(seed, 1540, 3, 10, 0.02, levels(seed, 20), SOUND)
                .inputs("u")
                .blank("u", 1400, 1540)
                .shift("y", 1520, 1540, 3)
                .run()
                .warnsAfter(1520);
    }

    private static WatchVerdict lateNeighbour(long seed) {
        return pair(seed, 1250).blank("b", 0, 1020).run().learns("a", it -> true);
    }

    private static WatchVerdict startUp(long seed) {
        return pair(seed, 450)
                .spoil("a", (row, value) -> value + 2000 * Math.exp(-row / 4.5))
                .run()
                .learns("a", it -> it.noise() < 1.2 && it.terms().size() == 1);
    }

    private static WatchVerdict restart(long seed) {
        return pair(seed, 450)
                .blank("a", 150, 200)
                .spoil("a", 200, 450, (row, value) -> value + 30 * Math.exp((200 - row) / 3.0))
                .run()
                .learns("a", it -> it.noise() < 1.2 && it.terms().size() == 1);
    }

    private static WatchVerdict derivativeControl(long seed) {
        return controlled(seed, 1.3, -0.3, 0, 0).run().learns("temp", RelationCases::isThePlants);
    }

    private static WatchVerdict filteredControl(long seed) {
        return controlled(seed, 0.25, 0, 0.75, 0.004).run().learns("temp", RelationCases::isThePlants);
    }

    private static WatchVerdict newCoupling(long seed) {
        Random random = new Random(seed);
        return WatchScript.of(5200, List.of("y", "u"), row -> {
                    double u = random.nextGaussian();
                    return new double[] {Math.max(0, row - 2700) / 2000.0 * u + random.nextGaussian(), u};
                })
                .inputs("u")
                .run()
                .raises()
                .learns("y", it -> it.drivers().contains("u"));
    }

    private static WatchVerdict slightLossOfGain(long seed) {
        IntToDoubleFunction level = levels(seed, 10);
        return pump(seed, 3200, 1, row -> 1 + 0.04 * (level.applyAsDouble(row) - 0.5) * (row < 2700 ? 1 : 0.83), SOUND)
                .spoil(
                        "speed",
                        (row, value) ->
                                1000 + 40 * (level.applyAsDouble(row) - 0.5) + 0.1 * Math.sin(row * (double) row))
                .run()
                .warns(2700, 3200);
    }

    private static WatchVerdict farExtrapolation(long seed) {
        IntToDoubleFunction level = levels(seed, 10);
        return pump(
                        seed,
                        3300,
                        1,
                        row -> 1 + 0.006 * level.applyAsDouble(row) + Math.max(0, row - 2700) * 0.0015,
                        SOUND)
                .run()
                .raises();
    }

    private static WatchVerdict changeAfterANewMove(long seed) {
        return lag(seed, 1300, 20, 15, 0.02, row -> (row < 1000 ? 0 : 3) + (row / 70 % 2) * 0.01, SOUND)
                .inputs("u")
                .shift("y", 1200, 1300, 1)
                .run()
                .warns(1200, 1220);
    }

    private static WatchVerdict repairBesideAWeakDriver(long seed) {
        return lag(seed, 3400, 1, 2, 0.5, levels(seed, 10), SOUND)
                .inputs("u")
                .shift("y", 1500, 2600, 5)
                .run()
                .raises(MODEL_MISMATCH, UNEXPLAINED_CHANGE, ALL_CLEAR);
    }

    private static WatchVerdict changeOfTwoSignals(long seed) {
        return pair(seed, 1520)
                .shift("a", 1500, 1520, 15)
                .shift("b", 1500, 1520, 5.5)
                .run()
                .raises(MODEL_MISMATCH)
                .says("b is off too");
    }

    private static WatchVerdict unstablePlant(long seed) {
        Random random = new Random(seed);
        double[] state = {0};
        return WatchScript.of(1950, List.of("temp", "cooling"), row -> {
                    double cooling = 0.2 * state[0] + 0.1 * random.nextGaussian();
                    double[] readings = {state[0] + 0.001 * random.nextGaussian(), cooling};
                    state[0] += 0.05 * state[0] - cooling + 0.01 * random.nextGaussian() + (row < 1500 ? 0 : 0.1);
                    return readings;
                })
                .inputs("cooling")
                .run()
                .says("^temp has been 0\\.");
    }

    private static IntToDoubleFunction speeds(long seed, int dwell) {
        IntToDoubleFunction level = levels(seed, dwell);
        return row -> 0.9 + 0.2 * level.applyAsDouble(row);
    }

    /** A relation with the valve's present value holds the controller's law. */
    private static boolean isThePlants(Relation relation) {
        return relation.terms().stream().noneMatch(term -> term.term().equals("valve"));
    }

    /** A loop whose controller has some gains on the reading, the one before it and its own last output, which is read with noise. */
    private static WatchScript controlled(long seed, double present, double past, double own, double noise) {
        Random random = new Random(seed);
        DoubleSupplier load = wander(random, 30);
        double[] temperature = {0};
        double[] last = {0, 0};
        return WatchScript.of(1500, List.of("temp", "valve"), row -> {
                    double reading = temperature[0] + 0.05 * random.nextGaussian();
                    double valve = -present * reading - past * last[0] + own * last[1];
                    last[0] = reading;
                    last[1] = valve;
                    temperature[0] += (load.getAsDouble() + valve - temperature[0]) / 20;
                    return new double[] {reading, valve + noise * random.nextGaussian()};
                })
                .inputs("valve");
    }
}
