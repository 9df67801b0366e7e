package io.odestream.solver.internal.streaming.relations;

import java.util.List;

/** What a {@link ResidualChart} averages, each over a span of readings. The names are stored. */
enum ChartStatistic {
    /** The residual itself, and its mean over longer spans, which shows a slighter shift. */
    JUMP(1),
    STEP(4),
    SHIFT(16),
    CREEP(64),

    /** The mean of the residuals, each turned to the side that the drivers push: a change of gain. */
    GAIN(200),

    /** The size of the residuals about their {@link #SHIFT}: a relation that has become loose. */
    SCATTER(64);

    static final List<ChartStatistic> ALL = List.of(values());

    final int span;

    /** The weight of a new value, in an average that is as precise as a plain one over the span. */
    final double weight;

    ChartStatistic(int span) {
        this.span = span;
        weight = 2.0 / (span + 1);
    }
}
