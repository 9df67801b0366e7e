package io.odestream.solver.internal.streaming.monitoring;

import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.algebra.terms.TermSets;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.model.TermRef;
import io.odestream.solver.settings.Alerting;
import io.odestream.solver.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The evidence of a plain regression {@code x' = -x + 2 u} on a quadratic library, whose statistics follow their theory exactly. */
public final class SyntheticEvidence {
    public static final Plant PLANT = plant(Alerting.DEFAULT);
    public static final int X = term("x");
    public static final int U = term("u");
    public static final int[] TERMS = TermSets.union(new int[] {X}, U);
    public static final int ROWS = 40;

    /** The statistics run as theory says. */
    public static final Calibration IDEAL = new Calibration(1, 1, 1, 8);

    private static final int SIZE = PLANT.library().size();
    private static final int[] PLACES = Stream.of("1", "x", "u", "x^2", "x*u", "u^2")
            .mapToInt(SyntheticEvidence::term)
            .toArray();

    private final Random random;
    private final double noise;

    public SyntheticEvidence(long seed, double noise) {
        random = new Random(seed);
        this.noise = noise;
    }

    public static Plant plant(Alerting alerting) {
        Settings settings = Settings.builder()
                .inputs(List.of("u"))
                .terms(List.of("poly:2"))
                .alerting(alerting)
                .build();
        return Plant.of(settings, List.of("x", "u"));
    }

    public static int term(String spelling) {
        return PLANT.library().indexOf(new TermRef("x", spelling));
    }

    /** On all candidates, of a plant in which some coefficients are other than usual, and whose signals span a range. */
    public Evidence evidence(Map<String, Double> changed, double low, double high) {
        double[] truth = new double[SIZE];
        truth[X] = -1;
        truth[U] = 2;
        changed.forEach((spelling, value) -> truth[term(spelling)] = value);
        double[][] information = new double[SIZE][SIZE];
        double[] gradient = new double[SIZE];
        double misfit = 0;
        for (int row = 0; row < ROWS; row++) {
            double[] columns = columns(random.nextDouble(low, high), random.nextDouble(low, high));
            double error = random.nextGaussian();
            for (int i = 0; i < SIZE; i++) {
                gradient[i] += columns[i] * error / noise;
                for (int j = 0; j < SIZE; j++) {
                    information[i][j] += columns[i] * columns[j] / (noise * noise);
                }
            }
            misfit += error * error;
        }
        return new Evidence(IntStream.range(0, SIZE).toArray(), truth, information, gradient, misfit);
    }

    private static double[] columns(double x, double u) {
        double[] values = {1, x, u, x * x, x * u, u * u};
        double[] columns = new double[SIZE];
        IntStream.range(0, SIZE).forEach(i -> columns[PLACES[i]] = values[i]);
        return columns;
    }

    public Evidence evidence(Map<String, Double> changed) {
        return evidence(changed, -1, 1);
    }

    public HorizonStatistics horizon(Map<String, Double> changed) {
        return statistics(evidence(changed));
    }

    public static HorizonStatistics statistics(Evidence all) {
        Evidence own = all.on(TERMS);
        return new HorizonStatistics(own, all.scores(TERMS), new double[] {own.leastChiSquare()}, ROWS - TERMS.length);
    }

    /** A monitor whose exact baseline rests on eight horizons within a range. */
    public Monitor monitor(Map<String, Double> changed, double low, double high) {
        Evidence all = Stream.generate(() -> evidence(changed, low, high))
                .limit(8)
                .reduce(Evidence::plus)
                .orElseThrow();
        return new Monitor(
                new Baseline(all.on(TERMS), all.scores(TERMS), new double[SIZE], new double[SIZE], true, 0, 2),
                IDEAL,
                List.of());
    }

    public Monitor monitor() {
        return monitor(Map.of(), -1, 1);
    }
}
