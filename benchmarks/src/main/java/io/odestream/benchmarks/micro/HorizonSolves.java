package io.odestream.benchmarks.micro;

import io.odestream.solver.internal.estimation.horizon.HorizonSolver;
import io.odestream.solver.internal.estimation.horizon.Solution;
import io.odestream.solver.internal.estimation.horizon.StructuredSolver;
import io.odestream.solver.internal.estimation.ipopt.IpoptSolver;
import io.odestream.solver.internal.streaming.monitoring.HorizonStatistics;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Times single warm solves. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 2, time = 1)
public class HorizonSolves {
    public static final int ELEMENTS = 50;

    private final WarmHorizons horizons = new WarmHorizons(ELEMENTS);
    private final int[] candidates =
            IntStream.range(0, horizons.plant().library().size()).toArray();

    /** Apart from the rest, which runs where Ipopt is not installed. */
    @State(Scope.Thread)
    public static class IpoptState {
        /** About the error that the built-in solver leaves; Ipopt's default would ask more of it. */
        private static final double TOLERANCE = 1e-6;

        final WarmHorizons horizons = new WarmHorizons(ELEMENTS);
        final HorizonSolver solver = IpoptSolver.of(horizons.plant()).withTolerance(TOLERANCE);
    }

    /** Ten times the horizon. */
    @State(Scope.Thread)
    public static class Tenfold {
        final WarmHorizons horizons = new WarmHorizons(10 * ELEMENTS);
    }

    @Benchmark
    public Solution structured() {
        return converged(StructuredSolver.STANDARD.solve(horizons.next()));
    }

    @Benchmark
    public Solution ipopt(IpoptState rival) {
        return converged(rival.solver.solve(rival.horizons.next()));
    }

    @Benchmark
    public HorizonStatistics withEvidence() {
        return HorizonStatistics.of(structured().optimum(), candidates);
    }

    @Benchmark
    public Solution tenfold(Tenfold longer) {
        return converged(StructuredSolver.STANDARD.solve(longer.horizons.next()));
    }

    private static Solution converged(Solution solution) {
        if (solution.termination() != Solution.Termination.CONVERGED) {
            throw new IllegalStateException("a solve ended " + solution.termination() + ", so its time says nothing");
        }
        return solution;
    }
}
