package io.odestream.solver.internal.streaming.relations;

import static io.odestream.solver.internal.streaming.relations.RelationThresholds.FEWEST_READINGS;

import io.odestream.solver.internal.preparation.signals.Compression;
import java.util.BitSet;

/** A relation with its chart's limits. */
record RelationFit(LinearRelation relation, ControlLimits limits) {
    /**
     * Fits chosen columns.
     *
     * @param places those of the lesson's rows that count
     */
    static RelationFit of(Lesson lesson, BitSet places, int signal, RegressorSearch.Choice choice, double budget) {
        RelationEstimate first = RelationEstimate.of(lesson, places, signal, choice);
        BitSet sure = judged(first.relation(), lesson, places);
        RelationEstimate estimate = sure.equals(places) || sure.cardinality() < FEWEST_READINGS
                ? first
                : RelationEstimate.of(lesson, sure, signal, choice);
        LinearRelation relation = estimate.relation();
        // Noise of half a step or more dithers a coarse sensor, whose rounding then averages out.
        double rounding = Math.max(
                Compression.tolerance(lesson.series(signal)),
                relation.habit(signal).resolution() - 2 * relation.noise());
        return new RelationFit(
                relation, ControlLimits.of(relation, estimate.residuals(), estimate.drives(), rounding, budget));
    }

    /** Those of some places at which a relation has the readings that it needs. */
    private static BitSet judged(LinearRelation relation, Lesson lesson, BitSet places) {
        RelationFilter filter = new RelationFilter(relation, 0, lesson.history(), 0);
        BitSet sure = (BitSet) places.clone();
        int[] rows = lesson.rows();
        for (int row = 0, place = 0; place < rows.length; row++) {
            boolean judged = filter.step(lesson.history(), row);
            if (row == rows[place]) {
                if (!judged) {
                    sure.clear(place);
                }
                place++;
            }
        }
        return sure;
    }
}
