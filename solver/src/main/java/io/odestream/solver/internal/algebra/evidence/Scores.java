package io.odestream.solver.internal.algebra.evidence;

/**
 * Score tests of the terms outside a model, by candidate. Alone, a term would take the coefficient {@code pull /
 * information} and lower χ² by {@code pull² / information}. Scores of separate data add.
 *
 * @param weight the information if the model's own coefficients were held
 */
public record Scores(double[] pull, double[] information, double[] weight) {
    public static Scores none(int candidates) {
        return new Scores(new double[candidates], new double[candidates], new double[candidates]);
    }

    public Scores plus(Scores other) {
        return new Scores(
                Evidence.added(pull, other.pull, 1),
                Evidence.added(information, other.information, 1),
                Evidence.added(weight, other.weight, 1));
    }

    /** The χ² of a term's whole effect at the coefficient it would take, as in {@link Evidence#size}. */
    public double size(int term) {
        return information[term] > 0 ? gain(term) * weight[term] / information[term] : 0;
    }

    /** The fall in χ² from adding one term. */
    public double gain(int term) {
        return information[term] > 0 ? pull[term] * pull[term] / information[term] : 0;
    }

    /** The χ², of one degree of freedom, of the difference between a term's coefficient here and in other data. */
    public double difference(Scores other, int term) {
        double here = information[term];
        double there = other.information[term];
        if (here <= 0 || there <= 0) {
            return 0;
        }
        double gap = pull[term] / here - other.pull[term] / there;
        return gap * gap / (1 / here + 1 / there);
    }
}
