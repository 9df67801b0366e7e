package io.odestream.benchmarks.micro;

import static io.odestream.benchmarks.plants.SimulatedPlant.equation;
import static io.odestream.benchmarks.plants.SimulatedPlant.term;

import io.odestream.benchmarks.plants.DelayedPlant;
import io.odestream.benchmarks.plants.Inputs;
import io.odestream.benchmarks.plants.PaperSystems;
import io.odestream.benchmarks.plants.SimulatedPlant;
import io.odestream.solver.Identifier;
import io.odestream.solver.data.Sample;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Phase;
import io.odestream.solver.settings.Settings;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Times an identifier with default settings that has learnt a plant and tracks it. An operation is one sample. Each plant
 * has three signals and about 1,500 samples in a horizon, on which the cost of a sample mostly depends.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 3, time = 2)
public class TrackingRuns {
    /** Some 25 horizons, within which learning and the reviews of a young model end. */
    private static final int LEARNING = 40_000;

    /** Some 60 horizons, beside which restoring the identifier costs little. */
    private static final int TRACKING = 100_000;

    private static final double RATE = 1000;
    private static final double DURATION = (LEARNING + TRACKING - 1) / RATE;

    /** An identifier that has learnt the first samples of a plant, and the samples that are left. */
    public static class LearntIdentifier {
        private final Settings settings;
        private final byte[] checkpoint;
        private final List<Sample> rest;

        LearntIdentifier(List<String> inputs, Stream<Sample> stream) {
            settings = Settings.builder().inputs(inputs).build();
            List<Sample> samples = stream.toList();
            Identifier identifier = new Identifier(settings);
            samples.subList(0, LEARNING).forEach(identifier::accept);
            checkpoint = identifier.checkpoint();
            rest = samples.subList(LEARNING, samples.size());
        }

        Identifier track() {
            Identifier identifier = Identifier.restore(settings, checkpoint);
            for (Sample sample : rest) {
                for (Event event : identifier.accept(sample)) {
                    if (!(event instanceof ModelUpdate update && update.phase() == Phase.TRACKING)) {
                        throw new IllegalStateException("the identifier is not tracking: " + event);
                    }
                }
            }
            return identifier;
        }
    }

    /** Lorenz, with sensor noise alone. */
    @State(Scope.Thread)
    public static class CleanLorenz extends LearntIdentifier {
        public CleanLorenz() {
            super(List.of(), PaperSystems.LORENZ.samples(DURATION, 1));
        }
    }

    /** Lorenz, with random forcing that moves it by twice its sensors' noise in a unit of time. */
    @State(Scope.Thread)
    public static class DisturbedLorenz extends LearntIdentifier {
        public DisturbedLorenz() {
            super(List.of(), PaperSystems.LORENZ.withDisturbance(1).samples(DURATION, 1));
        }
    }

    /** A flow and a pressure that answer to one valve, after a dead time of 60 samples. */
    @State(Scope.Thread)
    public static class DelayedLine extends LearntIdentifier {
        private static final SimulatedPlant LINE = SimulatedPlant.of(
                        RATE,
                        new double[] {0, 0},
                        equation("flow", term(-8, "flow"), term(6, "valve")),
                        equation("pressure", term(-12, "pressure"), term(-15, "valve")))
                .withInput("valve", Inputs.steps(0.4, -1, 1, 1))
                .withNoise(0.02);

        public DelayedLine() {
            super(List.of("valve"), new DelayedPlant(LINE, time -> 0.06).samples(DURATION, 1));
        }
    }

    @Benchmark
    @OperationsPerInvocation(TRACKING)
    public Identifier clean(CleanLorenz plant) {
        return plant.track();
    }

    @Benchmark
    @OperationsPerInvocation(TRACKING)
    public Identifier disturbed(DisturbedLorenz plant) {
        return plant.track();
    }

    @Benchmark
    @OperationsPerInvocation(TRACKING)
    public Identifier deadTime(DelayedLine plant) {
        return plant.track();
    }
}
