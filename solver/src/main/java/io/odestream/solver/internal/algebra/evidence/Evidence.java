package io.odestream.solver.internal.algebra.evidence;

import io.odestream.solver.internal.algebra.terms.TermSets;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The misfit of some data as a function of the coefficients, with the trajectory eliminated:
 * {@code χ²(ξ) = misfit − 2 gradientᵀδ + δᵀ information δ}, where δ is ξ less the centre. It is held about a centre near
 * the fit, because the same form about zero loses all its digits on precise data. Evidence of separate data adds.
 *
 * @param terms the candidates that it speaks of; the other arrays but {@code centre} are in this order
 * @param centre a coefficient for every candidate of the library
 */
public record Evidence(int[] terms, double[] centre, double[][] information, double[] gradient, double misfit) {

    /** A term of which other terms leave less than this share unexplained is lost in rounding. */
    public static final double INDISTINCT = 1e-11;

    /** The weight that data keep when they are left out: far above rounding, and too little to move what others determine. */
    public static final double TRACE = 1e-6;

    /** A prior of this share holds a coefficient against any data, and leaves the other unknowns their digits. */
    private static final double HELD = 1e-6;

    /** The evidence of no data. */
    public static Evidence none(int[] terms, double[] centre) {
        return new Evidence(terms, centre, new double[terms.length][terms.length], new double[terms.length], 0);
    }

    /** A prior that each coefficient is within a share of its value, as one standard deviation. */
    public static Evidence near(int[] terms, double[] coefficients, double share) {
        Evidence prior = none(terms, coefficients);
        for (int i = 0; i < terms.length; i++) {
            double deviation = share * coefficients[terms[i]];
            prior.information[i][i] = deviation == 0 ? 0 : 1 / (deviation * deviation);
        }
        return prior;
    }

    /** A prior that keeps each coefficient at its value. */
    public static Evidence holding(int[] terms, double[] coefficients) {
        return near(terms, coefficients, HELD);
    }

    /** The χ² of a term's whole effect on the data at the centre, were nothing else to make up for it. */
    public double size(int term) {
        int place = Arrays.binarySearch(terms, term);
        return information[place][place] * centre[term] * centre[term];
    }

    /** χ² at some coefficients. */
    public double chiSquare(double[] coefficients) {
        return about(coefficients).misfit;
    }

    /** The same function about another centre. */
    public Evidence about(double[] other) {
        double[] moved = gradient.clone();
        double sum = misfit;
        for (int i = 0; i < terms.length; i++) {
            double shift = other[terms[i]] - centre[terms[i]];
            if (shift != 0) {
                sum += shift * (shift * information[i][i] - 2 * moved[i]);
                for (int j = 0; j < terms.length; j++) {
                    moved[j] -= information[i][j] * shift;
                }
            }
        }
        return new Evidence(terms, other, information, moved, sum);
    }

    /** The evidence on some of the terms when the others are zero. */
    public Evidence on(int[] subset) {
        if (Arrays.equals(subset, terms)) {
            return this;
        }
        Evidence whole = about(TermSets.only(subset, centre));
        int[] places = places(subset);
        double[][] kept = new double[subset.length][];
        Arrays.setAll(kept, i -> pick(information[places[i]], places));
        return new Evidence(subset, whole.centre, kept, pick(whole.gradient, places), whole.misfit);
    }

    /** The evidence of both sets of data, which must be on the same terms. */
    public Evidence plus(Evidence other) {
        return plus(other, 1);
    }

    /** This evidence and a multiple of another; -1 takes data out again. */
    public Evidence plus(Evidence other, double weight) {
        Evidence moved = other.about(centre);
        double[][] sum = new double[terms.length][];
        Arrays.setAll(sum, i -> added(information[i], moved.information[i], weight));
        return new Evidence(
                terms, centre, sum, added(gradient, moved.gradient, weight), misfit + weight * moved.misfit);
    }

    /** The evidence with its weight multiplied, as in forgetting. */
    public Evidence times(double weight) {
        return none(terms, centre).plus(this, weight);
    }

    /**
     * The evidence on a change δ of the coefficients since an earlier time, with the earlier coefficients eliminated:
     * {@code min over ξ of earlier(ξ) + this(ξ + δ)}. Its centre is no change.
     *
     * @param earlier evidence on some of these terms
     */
    public Evidence changeSince(Evidence earlier) {
        double[] before = earlier.best(Constraints.NONE);
        Evidence now = about(before);
        int[] places = places(earlier.terms);
        Evidence pooled = now.on(earlier.terms).plus(earlier);
        Cholesky factor = new Cholesky(
                pooled.information, IntStream.range(0, places.length).toArray());
        double[] pull = factor.solve(pooled.gradient);
        double[][] shared = new double[terms.length][];
        Arrays.setAll(shared, i -> pick(information[i], places));
        double[][] left = new double[terms.length][terms.length];
        double[] slope = new double[terms.length];
        for (int i = 0; i < terms.length; i++) {
            double[] solved = factor.solve(shared[i]);
            slope[i] = now.gradient[i] - Cholesky.dot(shared[i], pull);
            for (int j = 0; j <= i; j++) {
                left[i][j] = information[i][j] - Cholesky.dot(shared[j], solved);
                left[j][i] = left[i][j];
            }
        }
        return new Evidence(
                terms, new double[centre.length], left, slope, pooled.misfit - Cholesky.dot(pooled.gradient, pull));
    }

    /** The best coefficients of all the terms. */
    public Estimate fit() {
        return fit(Constraints.NONE);
    }

    /** The best coefficients that keep to the constraints. */
    public Estimate fit(Constraints constraints) {
        return new BoundedFit(this, constraints).solve();
    }

    /** The coefficients of {@link #fit(Constraints)}, without the covariance that is most of a fit's cost. */
    public double[] best(Constraints constraints) {
        return new BoundedFit(this, constraints).best();
    }

    /** The χ² of {@link #fit()}, as cheaply. */
    public double leastChiSquare() {
        return chiSquare(best(Constraints.NONE));
    }

    /** What each term outside {@code active} would gain, were it added to the best fit of {@code active}. */
    public Scores scores(int[] active) {
        Evidence atFit = about(on(active).best(Constraints.NONE));
        int[] places = places(active);
        Cholesky factor = new Cholesky(information, places);
        Scores scores = Scores.none(centre.length);
        for (int i = 0; i < terms.length; i++) {
            double[] shared = pick(information[i], places);
            double own = information[i][i] - Cholesky.dot(shared, factor.solve(shared));
            if (own > INDISTINCT * information[i][i] && !TermSets.contains(active, terms[i])) {
                scores.pull()[terms[i]] = atFit.gradient[i];
                scores.information()[terms[i]] = own;
                scores.weight()[terms[i]] = information[i][i];
            }
        }
        return scores;
    }

    /** Where some of the terms stand in this evidence's arrays. */
    public int[] places(int[] subset) {
        int[] places = new int[subset.length];
        for (int i = 0; i < places.length; i++) {
            places[i] = Arrays.binarySearch(terms, subset[i]);
        }
        return places;
    }

    /** The values at some places. */
    public static double[] pick(double[] values, int[] places) {
        double[] picked = new double[places.length];
        for (int i = 0; i < places.length; i++) {
            picked[i] = values[places[i]];
        }
        return picked;
    }

    static double[] added(double[] values, double[] others, double weight) {
        double[] sum = new double[values.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = values[i] + weight * others[i];
        }
        return sum;
    }
}
