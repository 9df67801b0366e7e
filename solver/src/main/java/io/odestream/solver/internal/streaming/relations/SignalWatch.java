package io.odestream.solver.internal.streaming.relations;

import static io.odestream.solver.internal.streaming.relations.RelationThresholds.FADING;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.ORDINARY;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.UNTRIED;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.WIDEST;

import io.odestream.solver.internal.results.baselines.Severity;
import io.odestream.solver.internal.storage.stored.StoredWatch.StoredSignalWatch;
import io.odestream.solver.internal.storage.stored.StoredWatch.StoredWearTest;
import io.odestream.solver.model.Relation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One signal's relation, tested on each new row.
 *
 * <p>The limits come from the rows that the relation was learnt from. What the signal does afterwards is the better
 * guide, so they are widened while a relation is untried, and when healthy rows have come near them.
 */
final class SignalWatch {

    private final RelationFit fit;
    private @Nullable WearTest wear;
    private final RelationFilter filter;
    private final ResidualChart chart;
    private final boolean untried;
    private double width;
    private double score;
    private double peak;

    /**
     * A watch that has seen the rows before one.
     *
     * @param before the signal's last watch, if it had one
     * @param untried whether no earlier relation with its drivers has been tested on the plant as it is now
     */
    SignalWatch(
            RelationFit fit,
            @Nullable WearTest wear,
            @Nullable SignalWatch before,
            boolean untried,
            double minChange,
            RowHistory history,
            int until) {
        this.fit = fit;
        this.wear = wear;
        this.untried = untried;
        width = before == null ? 1 : Math.pow(before.width, FADING);
        filter = new RelationFilter(fit.relation(), minChange, history, until);
        chart = new ResidualChart(fit.relation(), minChange);
    }

    SignalWatch(StoredSignalWatch stored, double minChange, RowHistory history) {
        this(
                new RelationFit(RelationCodec.load(stored.relation()), ControlLimits.of(stored.chart())),
                stored.wear() == null
                        ? null
                        : new WearTest(
                                RelationCodec.load(stored.wear().baseline()),
                                stored.wear().errors()),
                null,
                stored.untried(),
                minChange,
                history,
                history.size());
        chart.resume(stored.chart());
        width = stored.width();
        score = stored.score();
        peak = stored.peak();
    }

    StoredSignalWatch stored() {
        return new StoredSignalWatch(
                RelationCodec.store(fit.relation()),
                chart.stored(fit.limits()),
                wear == null ? null : new StoredWearTest(RelationCodec.store(wear.baseline()), wear.errors()),
                width,
                untried,
                score,
                peak);
    }

    /** @param stretch how many times as far as ever the inputs have lately moved, and so the errors may go */
    void step(RowHistory history, int row, double stretch) {
        if (filter.step(history, row)) {
            double drive = filter.drive();
            chart.add(filter.residual() / stretch, drive, filter.allowance(drive) / stretch);
            score = chart.score(fit.limits()) / width / (untried ? UNTRIED : 1);
            peak = Math.max(peak, score);
        } else if (filter.isBlind()) {
            score = 0;
        }
    }

    /** Takes the rows since the last call as healthy. */
    void widenToPeak() {
        double healthy = peak * (untried ? UNTRIED : 1) / ORDINARY;
        width = Math.min(WIDEST, width * Math.max(1, healthy * healthy * healthy));
        forgetPeak();
    }

    /** Has the next relation become the one that wear is measured against. */
    void forgetWear() {
        wear = null;
    }

    /** How many times wider than its fit gave them the limits are. */
    double widening() {
        return width * (untried ? UNTRIED : 1);
    }

    void measure(String name, Severity into) {
        chart.measure(name, fit.limits(), widening(), into);
    }

    void forgetPeak() {
        peak = score;
    }

    /** Whether no row has lately had the readings that the relation needs. */
    boolean isBlind() {
        return filter.isBlind();
    }

    boolean isUntried() {
        return untried;
    }

    /** The size of the residuals over about as many readings as come between two lessons. */
    double recentNoise() {
        return filter.recentNoise();
    }

    int signal() {
        return fit.relation().signal();
    }

    RelationFit fit() {
        return fit;
    }

    @Nullable
    WearTest wear() {
        return wear;
    }

    /** How far out the chart is; the relation is broken from 1 on. */
    double score() {
        return score;
    }

    /** The highest score of late. */
    double peak() {
        return peak;
    }

    Relation published(List<String> names, double tick) {
        return fit.relation().published(names, tick, filter.load());
    }
}
