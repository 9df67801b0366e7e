package io.odestream.solver.internal.identification.constants;

import io.odestream.solver.internal.algebra.evidence.Cholesky;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.algebra.terms.Candidate;
import io.odestream.solver.internal.estimation.selection.Prices;
import io.odestream.solver.internal.estimation.selection.Stepwise;
import io.odestream.solver.internal.preparation.signals.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One equation as a regression along a {@link Probe}, to which a trial column is added. Its best sparse fit is its score. */
final class RoughRegression {
    /** The simplest candidates that are taken; more would slow each trial, and change no starting value. */
    private static final int MOST_COLUMNS = 40;

    /** The errors of neighbouring elements are alike, so this many count as one. */
    private static final double ALIKE = 4;

    /** The degree that a written term is priced at. */
    private static final int WRITTEN = 2;

    private final double[] target;
    private final List<double[]> columns = new ArrayList<>();
    private final List<double[]> products = new ArrayList<>();
    private final List<Double> prices = new ArrayList<>();
    private final int peers;
    private int[] chosen = new int[0];

    RoughRegression(Probe probe, double[] target, List<Candidate> plain) {
        this.target = target;
        peers = Math.max(plain.size(), 1);
        plain.stream()
                .sorted(Comparator.comparingInt(Candidate::degree))
                .limit(MOST_COLUMNS)
                .forEach(it -> push(probe.integrals(it.formula()), it.degree()));
        chosen = select(evidence());
    }

    /** Adds a column for good, unless it overflows. */
    void add(double[] values) {
        if (push(values, WRITTEN)) {
            chosen = select(evidence());
        }
    }

    /** The deviance and prices of the best fit. */
    double cost() {
        Evidence evidence = evidence();
        int[] best = select(evidence);
        return target.length / ALIKE * Math.log(left(evidence, best))
                + Arrays.stream(best).mapToDouble(prices::get).sum();
    }

    /** The same if one more column were there. */
    double costWith(double[] values) {
        if (!push(values, WRITTEN)) {
            return cost();
        }
        double cost = cost();
        int last = columns.size() - 1;
        columns.remove(last);
        products.remove(last);
        prices.remove(last);
        return cost;
    }

    private boolean push(double[] values, int degree) {
        double largest = Arrays.stream(values).map(Math::abs).max().orElse(0);
        if (!(largest > 0 && Series.isReading(largest) && Series.isReading(1 / largest))) {
            return false;
        }
        double[] column = Arrays.stream(values).map(value -> value / largest).toArray();
        columns.add(column);
        products.add(Stream.concat(columns.stream(), Stream.of(target))
                .mapToDouble(other -> Cholesky.dot(column, other))
                .toArray());
        prices.add(Prices.of(target.length / ALIKE, peers, degree));
        return true;
    }

    private Evidence evidence() {
        int count = columns.size();
        Evidence evidence = new Evidence(
                IntStream.range(0, count).toArray(),
                new double[count],
                new double[count][count],
                new double[count],
                Cholesky.dot(target, target));
        for (int i = 0; i < count; i++) {
            for (int j = 0; j <= i; j++) {
                evidence.information()[i][j] = products.get(i)[j];
                evidence.information()[j][i] = products.get(i)[j];
            }
            evidence.gradient()[i] = products.get(i)[i + 1];
        }
        return evidence;
    }

    private int[] select(Evidence evidence) {
        Evidence scaled = evidence.times(target.length / ALIKE / left(evidence, evidence.terms()));
        return Stepwise.select(
                scaled, prices.stream().mapToDouble(Double::doubleValue).toArray(), chosen);
    }

    private static double left(Evidence evidence, int[] terms) {
        return Math.max(evidence.on(terms).leastChiSquare(), 1e-10 * evidence.misfit()) + Double.MIN_NORMAL;
    }
}
