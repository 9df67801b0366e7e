package io.odestream.benchmarks.ablation;

import static io.odestream.benchmarks.ablation.StreamPlants.changed;
import static io.odestream.benchmarks.ablation.StreamPlants.lag;
import static io.odestream.benchmarks.ablation.StreamPlants.loaded;
import static io.odestream.benchmarks.ablation.StreamPlants.resting;
import static io.odestream.benchmarks.ablation.StreamPlants.shaking;
import static io.odestream.benchmarks.ablation.StreamPlants.spring;
import static io.odestream.benchmarks.ablation.StreamPlants.stepped;
import static io.odestream.benchmarks.plants.SimulatedPlant.equation;
import static io.odestream.benchmarks.plants.SimulatedPlant.term;
import static io.odestream.solver.model.Alert.Kind.ALL_CLEAR;
import static io.odestream.solver.model.Alert.Kind.MODEL_MISMATCH;
import static io.odestream.solver.model.Alert.Kind.SENSOR_FAULT;
import static io.odestream.solver.model.Alert.Kind.STRUCTURE_CHANGED;
import static io.odestream.solver.model.Alert.Kind.UNEXPLAINED_CHANGE;

import io.odestream.benchmarks.alerts.TrueChange;
import io.odestream.benchmarks.plants.DelayedPlant;
import io.odestream.benchmarks.plants.Inputs;
import io.odestream.benchmarks.plants.SimulatedPlant;
import io.odestream.solver.model.TermRef;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongFunction;

/** Streams on which tracking and diagnosis need their thresholds and repairs. */
final class StreamCases {
    private static final String CUBIC = "poly:3";
    private static final String LINEAR = "poly:1";

    /** When most plants change. */
    private static final double AT = 200;

    private static final double EVER = Double.POSITIVE_INFINITY;

    static final List<AblationCase> ALL = List.of(
            of("new term", StreamCases::newTerm, 1),
            of("slight term", StreamCases::slightTerm, 3),
            of("trifling term", StreamCases::triflingTerm, 1),
            of("small step", StreamCases::smallStep, 1),
            of("fast wear", StreamCases::fastWear, 1),
            of("upset", StreamCases::upset, 1),
            of("outside influence", StreamCases::outsideInfluence, 1),
            of("hidden weak term", StreamCases::hiddenWeakTerm, 6),
            of("new operating point", StreamCases::newOperatingPoint, 1),
            of("rest", StreamCases::rest, 1),
            of("disturbed rest", StreamCases::disturbedRest, 1),
            of("change at rest", StreamCases::changeAtRest, 1),
            of("sound sensors", StreamCases::soundSensors, 1),
            of("first swing", StreamCases::firstSwing, 1),
            of("first moves", StreamCases::firstMoves, 1),
            of("glitch", StreamCases::glitch, 1),
            of("lone spikes", StreamCases::loneSpikes, 1),
            of("stuck coarse sensor", StreamCases::stuckCoarseSensor, 1),
            of("longer dead time under a load", StreamCases::longerDeadTimeUnderALoad, 3),
            of("kick behind a dead time", StreamCases::kickBehindADeadTime, 1),
            of("bend on new ground", StreamCases::bendOnNewGround, 1),
            of("drift at the tolerance", StreamCases::driftAtTheTolerance, 1),
            of("noise behind a dead time", StreamCases::noiseBehindADeadTime, 1),
            of("faint spikes", StreamCases::faintSpikes, 2),
            of("lone spikes in dense data", StreamCases::loneSpikesInDenseData, 1),
            of("upset that comes back", StreamCases::upsetThatComesBack, 2),
            of("rough upset", StreamCases::roughUpset, 1),
            of("small step behind a dead time", StreamCases::smallStepBehindADeadTime, 1),
            of("dead time on old ground", StreamCases::deadTimeOnOldGround, 1),
            of("wear within the tolerance", StreamCases::wearWithinTheTolerance, 1),
            of("passing load", StreamCases::passingLoad, 1),
            of("rival term", StreamCases::rivalTerm, 2),
            of("repair", StreamCases::repair, 4));

    private StreamCases() {}

    private static AblationCase of(String name, LongFunction<Optional<String>> story, long seed) {
        return new AblationCase("stream: " + name, () -> story.apply(seed));
    }

    private static StreamStory story(SimulatedPlant plant, String terms, double duration, long seed) {
        return StreamStory.of(plant, terms, duration, seed).firstOrder();
    }

    private static TrueChange change(String state, String term, double before, double after) {
        return new TrueChange(AT, new TermRef(state, term), 0, before, after);
    }

    private static Optional<String> named(SimulatedPlant plant, TrueChange change, double within, long seed) {
        return story(changed(plant, change), CUBIC, AT + within + 40, seed)
                .replay()
                .names(change, within);
    }

    private static SimulatedPlant ramped(SimulatedPlant plant, String state, String term, double to, double time) {
        return plant.with(new SimulatedPlant.CoefficientChange(AT, time, new TermRef(state, term), to));
    }

    static Optional<String> newTerm(long seed) {
        return named(spring(seed), change("v", "x^2", 0, 0.1), 40, seed);
    }

    static Optional<String> slightTerm(long seed) {
        return named(spring(seed).withNoise(0.1), change("v", "x^2", 0, 0.05), 160, seed);
    }

    static Optional<String> triflingTerm(long seed) {
        return story(changed(spring(seed).withNoise(0.0005), change("v", "x^2", 0, 0.0006)), CUBIC, 320, seed)
                .replay()
                .isQuiet();
    }

    static Optional<String> smallStep(long seed) {
        StreamAnswer answer = story(stepped(spring(seed), AT, "v", "u", 1.015), CUBIC, 300, seed)
                .replay();
        return answer.isQuiet().or(() -> answer.endsNear("u", 1.015, 0.004));
    }

    static Optional<String> fastWear(long seed) {
        return story(ramped(spring(seed), "v", "u", 0.6, 200), CUBIC, 420, seed)
                .replay()
                .namesOnlyDriftsOf("u", AT);
    }

    static Optional<String> upset(long seed) {
        SimulatedPlant plant =
                loaded(spring(seed), "v", time -> time > AT && time < AT + 16 ? 0.4 * Math.sin(time) : 0);
        return story(plant, CUBIC, 320, seed).replay().says(MODEL_MISMATCH, ALL_CLEAR);
    }

    static Optional<String> outsideInfluence(long seed) {
        SimulatedPlant plant = loaded(
                lag(seed).withDisturbance(0.03),
                "x",
                time -> time < 400 ? 0 : shaking(1, seed).applyAsDouble(time));
        return story(plant, LINEAR, 750, seed).replay().says(MODEL_MISMATCH, UNEXPLAINED_CHANGE);
    }

    static Optional<String> hiddenWeakTerm(long seed) {
        SimulatedPlant plant = stepped(lag(seed).withDisturbance(0.1), -1, "x", "x^2", 0.035);
        StreamAnswer answer = story(plant, "poly:2", 450, seed).replay();
        return answer.isQuiet().or(() -> answer.endsWith("x", "u", "x^2"));
    }

    static Optional<String> newOperatingPoint(long seed) {
        DoubleUnaryOperator moves = Inputs.steps(4, -1, 1, seed);
        SimulatedPlant plant =
                spring(seed).withInput("u", time -> (time < AT ? 0.05 : 1.5) * moves.applyAsDouble(time));
        return story(plant, CUBIC, 320, seed).replay().neverSays(STRUCTURE_CHANGED);
    }

    static Optional<String> rest(long seed) {
        return story(resting(spring(seed), 100, 0.5), CUBIC, 900, seed).replay().holdsTheModelOf(AT);
    }

    static Optional<String> disturbedRest(long seed) {
        StreamAnswer answer = story(
                        resting(lag(seed).withDisturbance(0.08).withNoise(0.05), 400, 0), LINEAR, 2000, seed)
                .replay();
        return answer.isQuiet().or(() -> answer.holdsTheModelOf(500));
    }

    static Optional<String> changeAtRest(long seed) {
        SimulatedPlant plant = stepped(resting(lag(seed), AT, 2), 240, "x", "u", 0.7);
        return story(plant, LINEAR, 650, seed).replay().says(MODEL_MISMATCH, UNEXPLAINED_CHANGE);
    }

    static Optional<String> soundSensors(long seed) {
        return story(stepped(spring(seed), AT, "v", "v", -0.15), CUBIC, 260, seed)
                .replay()
                .mentions("sensor", false);
    }

    /** A relaxation oscillator's first jump breaks the relations that were learnt before it. */
    static Optional<String> firstSwing(long seed) {
        SimulatedPlant plant = SimulatedPlant.of(
                        125,
                        new double[] {2, -1},
                        equation("x", term(4, "x"), term(-1.3, "x^3"), term(-4, "y")),
                        equation("y", term(0.25, "x")))
                .withNoise(0.04);
        return story(plant, CUBIC, 45, seed).replay().isQuiet();
    }

    static Optional<String> glitch(long seed) {
        return story(spring(seed), CUBIC, 260, seed)
                .spoil("x", AT, AT + 0.28, value -> value + 0.4)
                .replay()
                .isQuiet();
    }

    static Optional<String> loneSpikes(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return story(spring(seed), CUBIC, 500, seed)
                .spoil("v", 100, EVER, value -> random.nextDouble() < 0.012 ? value + 3 : value)
                .replay()
                .isQuiet();
    }

    static Optional<String> stuckCoarseSensor(long seed) {
        return story(spring(seed), CUBIC, 320, seed)
                .spoil("x", 0, EVER, value -> Math.rint(value * 10) / 10)
                .spoil("x", AT, 250, value -> 0.3)
                .replay()
                .says(SENSOR_FAULT, ALL_CLEAR);
    }

    static Optional<String> longerDeadTimeUnderALoad(long seed) {
        DelayedPlant plant = new DelayedPlant(lag(seed).withDisturbance(0.05), time -> time < AT ? 0.55 : 0.85);
        return StreamStory.of(plant, LINEAR, 320, seed).replay().mentions("The dead time of u", true);
    }

    static Optional<String> kickBehindADeadTime(long seed) {
        DelayedPlant plant =
                new DelayedPlant(loaded(lag(seed), "x", time -> time > AT && time < AT + 0.25 ? 3 : 0), time -> 0.55);
        return StreamStory.of(plant, LINEAR, 300, seed).replay().isQuiet();
    }

    static Optional<String> bendOnNewGround(long seed) {
        DoubleUnaryOperator moves = Inputs.steps(4, -1, 1, seed);
        SimulatedPlant plant = stepped(lag(seed), -1, "x", "u^2", 0.03)
                .withInput("u", time -> (time < AT ? 0.2 : 3) * moves.applyAsDouble(time));
        return StreamStory.of(new DelayedPlant(plant, time -> 0.55), "poly:2", 300, seed)
                .replay()
                .isQuiet();
    }

    static Optional<String> driftAtTheTolerance(long seed) {
        return story(stepped(spring(seed).withNoise(0.06), AT, "v", "u", 1.062), CUBIC, 400, seed)
                .replay()
                .namesOnlyDriftsOf("u", AT);
    }

    static Optional<String> noiseBehindADeadTime(long seed) {
        SplittableRandom random = new SplittableRandom(-seed);
        return StreamStory.of(new DelayedPlant(lag(seed), time -> 0.55), LINEAR, 450, seed)
                .spoil("x", AT, EVER, value -> value + random.nextDouble(-0.024, 0.024))
                .replay()
                .isQuiet();
    }

    static Optional<String> faintSpikes(long seed) {
        SimulatedPlant plant = new SimulatedPlant(
                spring(seed).equations(),
                new double[2],
                5,
                0.002,
                0,
                spring(seed).inputs(),
                List.of());
        SplittableRandom random = new SplittableRandom(seed);
        return story(plant, CUBIC, 600, seed)
                .spoil("v", 300, EVER, value -> random.nextDouble() < 0.01 ? value + 0.08 : value)
                .replay()
                .isQuiet();
    }

    static Optional<String> loneSpikesInDenseData(long seed) {
        SimulatedPlant plant = new SimulatedPlant(
                lag(seed).equations(), new double[1], 150, 0.02, 0, lag(seed).inputs(), List.of());
        SplittableRandom random = new SplittableRandom(seed);
        return story(plant, LINEAR, 200, seed)
                .spoil("x", 120, EVER, value -> random.nextDouble() < 0.01 ? value + 3 : value)
                .replay()
                .isQuiet();
    }

    static Optional<String> upsetThatComesBack(long seed) {
        SimulatedPlant plant =
                loaded(spring(seed), "v", time -> Math.abs(time - AT) < 2 || Math.abs(time - AT - 28) < 2 ? 0.4 : 0);
        return story(plant, CUBIC, 320, seed).replay().says(MODEL_MISMATCH, ALL_CLEAR);
    }

    static Optional<String> roughUpset(long seed) {
        SimulatedPlant plant = loaded(
                spring(seed),
                "v",
                time -> time > AT && time < AT + 8 ? shaking(0.6, seed).applyAsDouble(time) : 0);
        StreamAnswer answer = story(plant, CUBIC, 300, seed).replay();
        return answer.says(MODEL_MISMATCH, ALL_CLEAR).or(() -> answer.endsNear("u", 1, 0.004));
    }

    static Optional<String> smallStepBehindADeadTime(long seed) {
        DelayedPlant plant = new DelayedPlant(stepped(lag(seed).withNoise(0.002), AT, "x", "u", 1.04), time -> 0.55);
        StreamAnswer answer = StreamStory.of(plant, LINEAR, 300, seed).replay();
        return answer.isQuiet().or(() -> answer.endsNear("delay(u, ?)", 1.04, 0.01));
    }

    static Optional<String> deadTimeOnOldGround(long seed) {
        DoubleUnaryOperator quick = Inputs.steps(2, -1, 1, seed);
        SimulatedPlant plant = SimulatedPlant.of(
                        10,
                        new double[2],
                        equation("x", term(-1, "x"), term(1, StreamStory.LOAD)),
                        equation(StreamStory.LOAD, term(-3, StreamStory.LOAD), term(3, "u")))
                .withInput(
                        "u",
                        time -> time < 300
                                ? Math.sin(0.3 * time) + 0.3 * Math.sin(0.53 * time)
                                : quick.applyAsDouble(time))
                .withNoise(0.01)
                .withDisturbance(0.01);
        return StreamStory.of(new DelayedPlant(plant, time -> 0.55), LINEAR, 420, seed)
                .replay()
                .isQuiet();
    }

    static Optional<String> wearWithinTheTolerance(long seed) {
        StreamAnswer answer = story(ramped(spring(seed), "v", "u", 1.03, 300), CUBIC, 540, seed)
                .replay();
        return answer.isQuiet().or(() -> answer.endsNear("u", 1.03, 0.006));
    }

    static Optional<String> passingLoad(long seed) {
        SimulatedPlant plant =
                loaded(spring(seed).withDisturbance(0.05), "v", time -> time > 260 && time < 270 ? 0.16 : 0);
        return story(plant, "poly:1,x^3", 330, seed).replay().isQuiet();
    }

    static Optional<String> rivalTerm(long seed) {
        SimulatedPlant plant = stepped(lag(seed).withNoise(0.05), AT, "x", "x*sin(x)", 0.035);
        return story(plant, "poly:2,x*sin(x)", 500, seed).replay().mentions("sin", true);
    }

    static Optional<String> repair(long seed) {
        SimulatedPlant plant = stepped(stepped(spring(seed), 90, "v", "x^2", 0.1), 160, "v", "x^2", 0);
        return story(plant, CUBIC, 210, seed).replay().says(MODEL_MISMATCH, STRUCTURE_CHANGED, ALL_CLEAR);
    }

    static Optional<String> firstMoves(long seed) {
        SimulatedPlant plant = new SimulatedPlant(
                spring(seed).equations(),
                new double[2],
                50,
                0.02,
                0,
                spring(seed).inputs(),
                List.of());
        return story(plant, CUBIC, 30, seed).replay().neverSays(MODEL_MISMATCH);
    }
}
