package io.odestream.solver.internal.streaming.online;

import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.model.Phase;
import org.jspecify.annotations.Nullable;

/**
 * Searches the readings so far for equations each time they have grown by a share, until two searches in a row agree.
 *
 * @param keepFrom where the readings to search begin
 * @param terms of the last search, if it gave a model to trust
 * @param forms the same for equations beyond the textbook form, in brief
 * @param agreed the searches in a row that gave such a model; they count from 1 again when an exact one's terms change
 * @param failed the searches in a row that gave none, and had all the data or the work that they could use, or came nowhere near, or were not worth making
 * @param strict whether an approximation is not enough, because the plant had exact equations before it changed
 */
record Learning(double keepFrom, double dueAt, int[] terms, String forms, int agreed, int failed, boolean strict)
        implements Stage {

    static Learning from(double time, boolean strict) {
        return new Learning(time, time, new int[0], "", 0, 0, strict);
    }

    @Override
    public Phase phase() {
        return Phase.LEARNING;
    }

    @Override
    public @Nullable Tracking trusted() {
        return null;
    }

    /** A search leaves a jump out as an upset. */
    @Override
    public Learning resumedAt(double time) {
        return this;
    }

    @Override
    public Move advance(Context context, Run held, double now) {
        Dataset data = Dataset.of(context.plant(), held.between(keepFrom, Double.POSITIVE_INFINITY));
        return new LearningAttempt(this, context, held, data, now).move();
    }

    /** With no agreement and no failures so far. */
    Learning afresh(double from, double due) {
        return new Learning(from, due, new int[0], "", 0, 0, strict);
    }
}
