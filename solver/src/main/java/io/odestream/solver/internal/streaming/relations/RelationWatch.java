package io.odestream.solver.internal.streaming.relations;

import static io.odestream.solver.internal.streaming.relations.RelationThresholds.ADAPTING_ROWS;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.CONFIRMING_ROWS;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.FIRST_ROWS;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.TAKING_HOLD;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.UNEASY;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.WARY_ROWS;

import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.results.baselines.FormerBaseline;
import io.odestream.solver.internal.results.baselines.OpenMismatch;
import io.odestream.solver.internal.results.reporting.AlertWording;
import io.odestream.solver.internal.storage.stored.StoredWatch;
import io.odestream.solver.internal.storage.stored.StoredWatch.StoredAlarm;
import io.odestream.solver.internal.streaming.sensors.Anomaly;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Excerpt;
import io.odestream.solver.model.Relation;
import io.odestream.solver.settings.Alerting;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Watches an asset by its relations: it decides when they are learnt, tests each new row, and sees an incident through. */
public final class RelationWatch {
    /** The rows in a horizon, as for an equation whose period is short. */
    public static final int HORIZON = 200;

    /** Why a signal is not watched before its first relation. */
    public static final String TOO_EARLY = "Its relation is learnt after about 400 samples of the plant as it is now.";

    /** Says whether exact equations explain a signal both before and since a time, so that its law has not changed. */
    public interface Referee {
        boolean explains(String signal, double since);
    }

    private final RowGrid grid;
    private final RelationBank bank;
    private final RowHistory history;
    private final RelationRecovery recovery;
    private WatchMode mode = WatchMode.GATHERING;

    /** The row at which the mode's time is up. */
    private int dueAt = FIRST_ROWS;

    /** The rows for which a break is still a relapse. */
    private int wary;

    private @Nullable RelationAlarm alarm;

    public RelationWatch(Alerting alerting, SignalRoles signals, double tick, double start) {
        grid = new RowGrid(tick, start);
        history = new RowHistory();
        bank = new RelationBank(alerting, signals, tick, history);
        recovery = new RelationRecovery(bank, alerting.minChange(), List.of());
    }

    public RelationWatch(Alerting alerting, SignalRoles signals, StoredWatch stored) {
        grid = new RowGrid(stored.grid());
        bank = new RelationBank(alerting, signals, stored);
        history = bank.history();
        recovery = new RelationRecovery(bank, alerting.minChange(), stored.formers());
        mode = WatchMode.valueOf(stored.mode());
        dueAt = stored.dueAt();
        wary = stored.wary();
        alarm = stored.alarm() == null ? null : new RelationAlarm(stored.alarm());
    }

    public StoredWatch stored() {
        return new StoredWatch(
                grid.stored(),
                history.stored(),
                RelationCodec.store(bank.relations()),
                mode.name(),
                dueAt,
                bank.lessons(),
                bank.stretch(),
                wary,
                alarm == null ? null : alarm.stored(),
                recovery.stored());
    }

    /** Takes a reading that is no older than the last, and takes back those that it shows to be wrong. */
    public void add(int signal, double time, double value, @Nullable Anomaly anomaly) {
        grid.moveTo(time);
        grid.add(signal, time, value);
        if (anomaly != null) {
            grid.discard(signal, anomaly.from(), anomaly.to());
        }
    }

    /**
     * Works on the rows that are ready.
     *
     * @param exact the signals that exact equations are watching
     */
    public RelationNews advance(double now, Set<String> exact, Referee referee) {
        bank.cover(exact);
        RelationNews news = RelationNews.NONE;
        for (RowGrid.Line line = grid.next(); line != null; line = grid.next()) {
            bank.add(line);
            wary = Math.max(0, wary - 1);
            news = news.followedBy(
                    switch (mode) {
                        case GATHERING, ADAPTING -> history.size() < dueAt ? RelationNews.NONE : relearn(List.of(), 0);
                        case TESTING -> test(now, referee);
                        case ALARMED -> follow(Objects.requireNonNull(alarm), now);
                    });
        }
        return news;
    }

    private RelationNews test(double now, Referee referee) {
        double score = bank.relations().score();
        if (bank.hasMetANewMove()) {
            return enter(WatchMode.ADAPTING, ADAPTING_ROWS);
        } else if (bank.watchesACoveredSignal()) {
            return relearn(List.of(), 0);
        } else if (score >= 1) {
            return raise(now, referee);
        } else if (history.size() >= dueAt + (score < UNEASY ? 0 : HORIZON)) {
            return review(now);
        }
        dueAt = bank.needsALesson() ? Math.min(dueAt, history.size() + Tap.LONGEST_DELAY + TAKING_HOLD) : dueAt;
        return RelationNews.NONE;
    }

    private RelationNews raise(double now, Referee referee) {
        bank.relations().watches().forEach(SignalWatch::forgetPeak);
        SignalWatch worst = bank.relations().broken().get(0);
        int onset = ResidualSeries.of(worst.fit().relation(), history, Math.max(0, history.size() - HORIZON))
                .onset();
        if (referee.explains(bank.nameOf(worst), history.time(onset))) {
            return enter(WatchMode.ADAPTING, ADAPTING_ROWS);
        }
        enter(WatchMode.ALARMED, CONFIRMING_ROWS);
        alarm = new RelationAlarm(new StoredAlarm(onset, wary > 0, 0));
        return RelationNews.saying(List.of(alarm.warning(bank, now)), List.of());
    }

    /** Looks for the changes that break no relation, before the rows since the last lesson are taken for healthy. */
    private RelationNews review(double now) {
        int onset = history.size() - CONFIRMING_ROWS;
        RelationRecovery.Return steadier = recovery.ofSteadiness(onset);
        if (steadier != null) {
            return recover(steadier);
        }
        WornRelation worn = WornRelation.firstIn(bank);
        if (worn == null) {
            bank.renew();
            return enter(WatchMode.TESTING, bank.rowsUntilRenewal());
        }
        RelationRecovery.Return mended = recovery.ofWear(worn, onset);
        if (mended != null) {
            return recover(mended);
        }
        RelationNews report = worn.report(bank, now);
        recovery.remember(List.of(worn.former()), now);
        return report.followedBy(relearn(List.of(worn.watch()), worn.newest().from()));
    }

    private RelationNews follow(RelationAlarm open, double now) {
        boolean timeIsUp = history.size() >= dueAt;
        boolean passed = open.hasPassed(bank.relations(), history, timeIsUp);
        if (!passed && !timeIsUp) {
            return RelationNews.NONE;
        }
        RelationRecovery.Return back = recovery.ofBreak(open.onset());
        return back != null ? recover(back) : passed ? clear(open, now) : confirm(open, now);
    }

    private RelationNews clear(RelationAlarm open, double now) {
        RelationNews allClear = RelationNews.saying(
                List.of(bank.words(now, open.onset(), bank.relations().broken()).passed()), excerpts());
        bank.relations().watches().forEach(SignalWatch::widenToPeak);
        history.markUpset(open.onset(), history.size() - 2 * TAKING_HOLD);
        wary = WARY_ROWS;
        return allClear.followedBy(relearn(List.of(), 0));
    }

    private RelationNews confirm(RelationAlarm open, double now) {
        Alert verdict = open.verdict(bank, now);
        RelationNews outcome = RelationNews.saying(List.of(verdict), excerpts());
        if (AlertWording.confirmsAChange(verdict)) {
            recovery.rememberUneasy(open.onset(), now);
        }
        return outcome.followedBy(relearn(bank.relations().uneasy(), open.onset() + TAKING_HOLD));
    }

    private RelationNews recover(RelationRecovery.Return back) {
        return back.news().followedBy(relearn(back.changed(), back.onset() + TAKING_HOLD));
    }

    private RelationNews relearn(List<SignalWatch> changed, int since) {
        bank.relearn(changed, since);
        return startTesting();
    }

    private RelationNews startTesting() {
        return enter(WatchMode.TESTING, bank.rowsOfGrowth());
    }

    private RelationNews enter(WatchMode next, int rows) {
        mode = next;
        alarm = null;
        dueAt = history.size() + rows;
        return RelationNews.CHANGE;
    }

    /** Goes on at a time after a pause. */
    public void resumeAt(double time) {
        grid.restart(time).forEach(bank::add);
        bank.pauseUntil(time);
        dueAt = alarm == null ? dueAt + Tap.LONGEST_DELAY : history.size() + CONFIRMING_ROWS;
        if (alarm != null) {
            alarm.restart();
        }
    }

    /** Keeps the relations from before a change that the equations have confirmed. */
    public void rememberBefore(Alert change) {
        if (alarm != null) {
            recovery.rememberUneasy(alarm.onset(), change.time());
        } else {
            recovery.rememberBefore(change);
        }
    }

    /** Takes the plant as it has been since a time for healthy, and forgets what it was before. An incident ends unannounced. */
    public void acceptSince(double time) {
        bank.forgetBefore(time);
        enter(WatchMode.GATHERING, FIRST_ROWS - history.size());
    }

    /** Measures wear from the plant as it is now. */
    public void acceptWear() {
        bank.relations().watches().forEach(SignalWatch::forgetWear);
    }

    /** Lets an open alarm clear even if it is a relapse. */
    public void excuseRelapse() {
        if (alarm != null) {
            alarm.excuseRelapse();
        }
    }

    public void forgetBaselines(Predicate<FormerBaseline<?>> which) {
        recovery.forget(which);
    }

    /** The open alarm, or null. */
    public @Nullable OpenMismatch mismatch(double now) {
        return alarm == null
                ? null
                : new RelationMismatch(alarm, history.size() - (dueAt - CONFIRMING_ROWS), bank, recovery, now);
    }

    /** Those of the open alarm; none if there is none. */
    public List<Excerpt> excerpts() {
        return alarm == null
                ? List.of()
                : RelationExcerpts.ofChange(
                        history,
                        bank.names(),
                        bank.relations().uneasy().stream()
                                .map(watch -> watch.fit().relation())
                                .toList(),
                        alarm.onset());
    }

    /** A signal's readings in the rows from a time on. */
    public Series readings(int signal, double from) {
        return signal < history.signals()
                ? history.readings(signal, history.firstFrom(from))
                : Series.of(new double[0], new double[0]);
    }

    public WatchMode mode() {
        return mode;
    }

    /** The time between rows. */
    public double tick() {
        return grid.tick();
    }

    /** Why a signal that is not an input is not watched here, as a sentence; null if it is. */
    public @Nullable String whyUnwatched(int signal) {
        String reason =
                mode == WatchMode.GATHERING ? TOO_EARLY : bank.relations().whyUnwatched(signal);
        return reason == null && mode == WatchMode.ADAPTING
                ? "The plant has moved in a way not seen before, and its relation is being learnt again."
                : reason;
    }

    /** The relations as users read them. */
    public List<Relation> relations() {
        return bank.relations().watches().stream()
                .map(watch -> watch.published(bank.names(), grid.tick()))
                .sorted(Comparator.comparing(Relation::signal))
                .toList();
    }
}
