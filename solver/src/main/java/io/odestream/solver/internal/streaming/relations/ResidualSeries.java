package io.odestream.solver.internal.streaming.relations;

import java.util.Arrays;
import java.util.BitSet;

/**
 * What a relation makes of the newest rows of a history. NaN marks a row that cannot be judged.
 *
 * @param from the first of those rows
 * @param errors with the load held where it was before the first row
 * @param innovations with the load followed
 * @param parts for each of the relation's drivers, what its terms give
 * @param novel the rows that are outside what the relation was learnt from
 */
record ResidualSeries(
        LinearRelation relation,
        int from,
        double[] readings,
        double[] errors,
        double[] innovations,
        double[][] parts,
        BitSet novel) {
    /** In so few rows the load has not moved from where it was before them. */
    private static final int FIRST_ROWS = 8;

    static ResidualSeries of(LinearRelation relation, RowHistory history, int from) {
        return of(relation, history, from, from);
    }

    /** With a filter that has followed only so many rows before the first. */
    static ResidualSeries of(LinearRelation relation, RowHistory history, int from, int leadIn) {
        RelationFilter filter = new RelationFilter(relation, 0, history, Math.max(0, from - leadIn), from);
        double load = filter.load();
        int[] drivers = relation.drivers();
        int rows = history.size() - from;
        ResidualSeries all = new ResidualSeries(
                relation,
                from,
                new double[rows],
                new double[rows],
                new double[rows],
                new double[drivers.length][rows],
                new BitSet());
        for (int place = 0; place < rows; place++) {
            boolean sure = filter.step(history, from + place);
            all.readings[place] = sure ? history.values(relation.signal())[from + place] : Double.NaN;
            all.errors[place] = sure ? filter.rawResidual() - load : Double.NaN;
            all.innovations[place] = sure ? filter.residual() : Double.NaN;
            if (filter.novelty() > 0) {
                all.novel.set(place);
            }
            for (int driver = 0; driver < drivers.length; driver++) {
                all.parts[driver][place] = filter.part(drivers[driver]);
            }
        }
        return all;
    }

    /** The places of the rows that can be judged. */
    int[] judged() {
        int[] places = new int[errors.length];
        int count = 0;
        for (int place = 0; place < errors.length; place++) {
            if (!Double.isNaN(errors[place])) {
                places[count++] = place;
            }
        }
        return Arrays.copyOf(places, count);
    }

    /** The residuals that an offset of the signal's own sensor would leave in these rows. */
    double[] ofOffset(double offset) {
        return relation.residualsOf(
                Arrays.stream(readings).map(value -> 0 * value + offset).toArray());
    }

    /** Takes the load out of values at some places as it is taken from the innovations. */
    Prewhitening prewhitening(int[] places) {
        LoadFilter load = places.length > 0 && places[0] < FIRST_ROWS
                ? LoadFilter.atRest(relation.loadMemory(), 0)
                : new LoadFilter(relation.loadMemory(), 0);
        return new Prewhitening(places, load, i -> false);
    }

    /** The row from which a shift of the residuals, or a growth, is most likely to have held until now. */
    int onset() {
        int[] places = judged();
        int best = errors.length - 1;
        double most = 0;
        double sum = 0;
        double squares = 0;
        for (int count = 1; count <= places.length; count++) {
            int place = places[places.length - count];
            sum += innovations[place] / relation.slowNoise();
            squares += Math.pow(innovations[place] / relation.noise(), 2);
            double power = Math.max(squares / count, 1);
            double likelihood = Math.max(sum * sum / count, count * (power - 1 - Math.log(power)));
            best = likelihood > most ? place : best;
            most = Math.max(most, likelihood);
        }
        return from + best;
    }
}
