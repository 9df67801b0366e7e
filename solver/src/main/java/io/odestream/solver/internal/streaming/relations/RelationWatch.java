package io.odestream.solver.internal.streaming.relations;

import io.odestream.solver.internal.estimation.validation.ChiSquare;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.results.baselines.FormerBaseline;
import io.odestream.solver.internal.results.baselines.OpenMismatch;
import io.odestream.solver.internal.results.baselines.Recovery;
import io.odestream.solver.internal.results.baselines.Severity;
import io.odestream.solver.internal.results.reporting.Alerts;
import io.odestream.solver.internal.storage.stored.StoredWatch;
import io.odestream.solver.internal.storage.stored.StoredWatch.StoredAlarm;
import io.odestream.solver.internal.streaming.sensors.Anomaly;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Excerpt;
import io.odestream.solver.model.Relation;
import io.odestream.solver.settings.Alerting;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Watches an asset by its relations: it learns them from healthy rows, tests each new row, and sees an incident through. */
public final class RelationWatch {
    /** The rows in a horizon, as for an equation whose period is short. */
    public static final int HORIZON = 200;

    /** Why a signal is not watched before its first relation. */
    public static final String TOO_EARLY = "Its relation is learnt after about 400 samples of the plant as it is now.";

    /** The newest rows that relations are learnt from. */
    static final int MOST_ROWS = 2048;

    /** The rows before the first relations are learnt. */
    static final int FIRST_ROWS = 384;

    /** They are learnt again when the rows have grown by this share. */
    private static final double GROWTH = 0.25;

    /** Once there are the most rows, a relation keeps its columns for this many fits. */
    private static final int SEARCH_EVERY = 8;

    /** The newest rows, a tenth and at least so many, are not learnt from, since a change may have begun in them. */
    private static final int GUARD = 64;

    /** The rows that a change is given to take hold, and that a pressing fit waits. */
    private static final int SOON = 16;

    /** An input's step of this many times its largest is quite new. Below that the limits stretch in proportion. */
    private static final double NEW_STEP = 4;

    /** Rows that are left untested after something new, so that its effect can be learnt. A stretch fades as fast. */
    private static final int ADAPTING_ROWS = 128;

    /** An incident that has not cleared in so many rows is confirmed. */
    private static final int CONFIRMING_ROWS = 2 * HORIZON;

    /** A break within so many rows of an all-clear is a relapse. */
    private static final int WARY_ROWS = 5 * HORIZON;

    /** What the watch is doing. The names are stored. */
    public enum Mode {
        /** There are too few rows to learn from. */
        GATHERING,
        TESTING,
        /** The plant has done something new under the same law, and that is being learnt. */
        ADAPTING,
        /** A relation has broken. */
        ALARMED
    }

    /** Says whether exact equations explain a signal both before and since a time, so that its law has not changed. */
    public interface Referee {
        boolean explains(String signal, double since);
    }

    /** The signals by their numbers. */
    public interface Signals {
        List<String> names();

        boolean isInput(int signal);

        /** Whether a signal's last reading holds until its next, however many ticks that takes. */
        boolean keepsItsValue(int signal, double tick);
    }

    /**
     * What some rows brought.
     *
     * @param alerts without incident numbers
     * @param recovery a return to former relations, which takes the place of an outcome
     * @param excerpts of the outcome or the recovery, from the rows and the relations as they were until then
     * @param changed whether the mode or the relations did
     */
    public record Progress(List<Alert> alerts, @Nullable Recovery recovery, List<Excerpt> excerpts, boolean changed) {
        private static final Progress NONE = new Progress(List.of(), null, List.of(), false);
    }

    private final Alerting alerting;
    private final Signals signals;
    private final RowGrid grid;
    private final RowHistory history;
    private final FormerRelations formers;
    private RelationSet relations = RelationSet.EMPTY;
    private Mode mode = Mode.GATHERING;

    /** The row at which the mode's time is up. */
    private int dueAt = FIRST_ROWS;

    private int lessons;
    private double stretch = 1;
    private int wary;
    private @Nullable RelationAlarm alarm;

    /** These last for one call of {@link #advance}. */
    private Set<String> covered = Set.of();

    private Progress progress = Progress.NONE;

    public RelationWatch(Alerting alerting, Signals signals, double tick, double start) {
        this.alerting = alerting;
        this.signals = signals;
        grid = new RowGrid(tick, start);
        history = new RowHistory();
        formers = new FormerRelations(history, signals.names(), alerting.minChange(), List.of());
    }

    public RelationWatch(Alerting alerting, Signals signals, StoredWatch stored) {
        this.alerting = alerting;
        this.signals = signals;
        grid = new RowGrid(stored.grid());
        history = new RowHistory(stored.rows());
        formers = new FormerRelations(history, signals.names(), alerting.minChange(), stored.formers());
        relations = RelationCodec.load(stored.relations(), alerting.minChange(), history);
        mode = Mode.valueOf(stored.mode());
        dueAt = stored.dueAt();
        lessons = stored.lessons();
        stretch = stored.stretch();
        wary = stored.wary();
        alarm = stored.alarm() == null ? null : new RelationAlarm(stored.alarm());
    }

    public StoredWatch stored() {
        return new StoredWatch(
                grid.stored(),
                history.stored(),
                RelationCodec.store(relations),
                mode.name(),
                dueAt,
                lessons,
                stretch,
                wary,
                alarm == null ? null : alarm.stored(),
                formers.stored());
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
    public Progress advance(double now, Set<String> exact, Referee referee) {
        covered = exact;
        progress = Progress.NONE;
        for (RowGrid.Line line = grid.next(); line != null; line = grid.next()) {
            history.add(line);
            wary = Math.max(0, wary - 1);
            step(newest());
            if (alarm != null) {
                follow(alarm, now);
            } else if (mode == Mode.TESTING) {
                test(now, referee);
            } else if (history.size() >= dueAt) {
                learn(0, Set.of());
            }
        }
        Progress made = progress;
        progress = Progress.NONE;
        return made;
    }

    /** Goes on at a time after a pause, with as many blank rows for it as any tap reaches back. */
    public void resumeAt(double time) {
        for (RowGrid.Line line : grid.restart(time)) {
            history.add(line);
            step(newest());
        }
        double last = history.time(newest());
        double spacing = Math.max(0, Math.min(grid.tick(), (time - last) / (Tap.LONGEST_DELAY + 1)));
        for (int blank = 1; blank <= Tap.LONGEST_DELAY; blank++) {
            history.addPaused(last + blank * spacing);
            step(newest());
        }
        dueAt = alarm == null ? dueAt + Tap.LONGEST_DELAY : history.size() + CONFIRMING_ROWS;
        if (alarm != null) {
            alarm.restart();
        }
    }

    private void step(int row) {
        followInputs(row);
        for (SignalWatch watch : relations.watches()) {
            watch.step(history, row, stretch);
        }
    }

    private void followInputs(int row) {
        stretch += (1 - stretch) / ADAPTING_ROWS;
        if (row == 0 || history.isPaused(row - 1)) {
            return;
        }
        for (InputRange input : relations.inputs()) {
            stretch = Math.max(stretch, Math.min(input.noveltyAt(history, row), 2 * NEW_STEP));
        }
    }

    private void test(double now, Referee referee) {
        double score = relations.score();
        if (stretch > NEW_STEP) {
            enter(Mode.ADAPTING, ADAPTING_ROWS);
        } else if (!covered.isEmpty() && relations.watches().stream().anyMatch(watch -> isCovered(watch.signal()))) {
            learn(0, Set.of());
        } else if (score >= 1) {
            raise(now, referee);
        } else if (history.size() < dueAt + (score < RelationAlarm.UNEASY ? 0 : HORIZON)) {
            dueAt = isPressing() ? Math.min(dueAt, history.size() + GUARD + SOON) : dueAt;
        } else if (!hasQuietlyRecovered() && !reportWear(now)) {
            relations.watches().forEach(SignalWatch::widenToPeak);
            learn(Math.max(GUARD, history.size() / 10), Set.of());
        }
    }

    /** Whether the relations no longer suit: an input has left its range, or a signal lacks its drivers or its equation. */
    private boolean isPressing() {
        for (SignalWatch watch : relations.watches()) {
            if (watch.isBlind() && history.age(watch.signal(), newest()) == 0) {
                return true;
            }
        }
        return relations.inputs().stream().anyMatch(input -> input.isDisplacedAt(history, newest()))
                || (covered.isEmpty() && relations.exempt().containsValue(Exemption.COVERED));
    }

    private void raise(double now, Referee referee) {
        relations.watches().forEach(SignalWatch::forgetPeak);
        LinearRelation worst = relations.beyond(1).get(0).fit().relation();
        int onset = Residuals.of(worst, history, Math.max(0, history.size() - HORIZON))
                .onset();
        if (referee.explains(signals.names().get(worst.signal()), history.time(onset))) {
            enter(Mode.ADAPTING, ADAPTING_ROWS);
            return;
        }
        enter(Mode.ALARMED, CONFIRMING_ROWS);
        alarm = new RelationAlarm(new StoredAlarm(onset, wary > 0, 0));
        say(alarm.warning(relations, history, words(now, onset, relations.beyond(RelationAlarm.UNEASY))));
    }

    private void follow(RelationAlarm open, double now) {
        boolean timeIsUp = history.size() >= dueAt;
        boolean passed = open.hasPassed(relations, history, timeIsUp);
        if ((!passed && !timeIsUp)
                || recover(
                        relations.beyond(1), open.onset(), watch -> watch.fit().relation(), 0)) {
            return;
        }
        RelationAlerts words = words(now, open.onset(), relations.beyond(1));
        if (passed) {
            conclude(words.passed(), excerpts());
            relations.watches().forEach(SignalWatch::widenToPeak);
            history.markUpset(open.onset(), history.size() - 2 * SOON);
            wary = WARY_ROWS;
            learn(0, Set.of());
        } else {
            Alert verdict = open.verdict(relations, history, words, alerting.minChange());
            conclude(verdict, excerpts());
            if (Alerts.confirmsAChange(verdict)) {
                formers.remember(relations.beyond(RelationAlarm.UNEASY), open.onset(), now);
            }
            relearn(relations.beyond(RelationAlarm.UNEASY), open.onset() + SOON);
        }
    }

    /** Keeps the relations from before a change that the equations have confirmed, unless they have been learnt anew since. */
    public void rememberBefore(Alert change) {
        int onset = history.firstFrom(change.onset());
        List<SignalWatch> changed = relations.watches().stream()
                .filter(it -> change.signals().contains(signals.names().get(it.signal()))
                        && history.since(it.signal()) < onset)
                .toList();
        if (alarm != null) {
            formers.remember(relations.beyond(RelationAlarm.UNEASY), alarm.onset(), change.time());
        } else if (!changed.isEmpty()) {
            formers.remember(changed, onset, change.time());
        }
    }

    /** A signal that becomes steadier again breaks no relation. */
    private boolean hasQuietlyRecovered() {
        int onset = history.size() - CONFIRMING_ROWS;
        return formers.leaders(relations, onset).stream()
                .anyMatch(watch -> recover(
                        List.of(watch),
                        onset,
                        it -> it.fit().relation(),
                        CONFIRMING_ROWS * Math.log(Departure.EXPLAINED)));
    }

    /** Ends an incident as a recovery, if former relations explain the broken signals since its onset. */
    private boolean recover(
            List<SignalWatch> broken, int onset, Function<SignalWatch, LinearRelation> rival, double least) {
        FormerRelations.Return back = formers.undo(relations, broken, onset, rival, least);
        if (back != null) {
            progress = new Progress(
                    progress.alerts,
                    back.recovery(),
                    RelationExcerpts.ofReturn(history, signals.names(), back.relations(), onset),
                    true);
            relearn(
                    Stream.concat(
                                    broken.stream(),
                                    back.relations().stream()
                                            .flatMap(it -> Stream.ofNullable(relations.watchOf(it.signal()))))
                            .toList(),
                    onset + SOON);
        }
        return back != null;
    }

    /** Slow wear has lasted by the time it shows, so its warning and its outcome come together. */
    private boolean reportWear(double now) {
        for (SignalWatch watch : relations.watches()) {
            WearTest test = watch.wear();
            if (test != null && history.size() >= WearTest.ROWS) {
                Residuals newest = Residuals.of(test.baseline(), history, history.size() - WearTest.ROWS);
                Map<Integer, Double> worn = test.worn(newest, alerting.minChange());
                if (!worn.isEmpty() && test.appliesTo(lesson(history.size()))) {
                    if (recover(List.of(watch), history.size() - CONFIRMING_ROWS, it -> test.baseline(), 0)) {
                        return true;
                    }
                    RelationAlerts words = words(now, newest.from(), List.of(watch));
                    Departure departure = Departure.of(watch.fit().limits(), newest);
                    say(words.mismatch(departure));
                    conclude(
                            words.drift(departure, worn),
                            RelationExcerpts.ofChange(
                                    history, signals.names(), List.of(test.baseline()), newest.from()));
                    formers.remember(
                            List.of(FormerRelation.beforeWear(
                                    new RelationFit(test.baseline(), watch.fit().limits()), watch.widening())),
                            now);
                    relearn(List.of(watch), newest.from());
                    return true;
                }
            }
        }
        return false;
    }

    /** Takes the plant as it has been since a time for healthy, and forgets what it was before. An incident ends unannounced. */
    public void acceptSince(double time) {
        history.keep(history.size() - history.firstFrom(time));
        relations = RelationSet.EMPTY;
        enter(Mode.GATHERING, FIRST_ROWS - history.size());
    }

    /** Measures wear from the plant as it is now. */
    public void acceptWear() {
        relations.watches().forEach(SignalWatch::forgetWear);
    }

    /** Lets an open alarm clear even if it is a relapse. */
    public void excuseRelapse() {
        if (alarm != null) {
            alarm.excuseRelapse();
        }
    }

    public void forgetBaselines(Predicate<FormerBaseline<?>> which) {
        formers.forget(which);
    }

    /** The open alarm, or null. */
    public @Nullable OpenMismatch mismatch(double now) {
        RelationAlarm open = alarm;
        return open == null
                ? null
                : new OpenMismatch() {
                    @Override
                    public Severity severity() {
                        Severity severity = new Severity(new TreeMap<>(), new TreeSet<>());
                        relations
                                .beyond(RelationAlarm.UNEASY)
                                .forEach(watch -> watch.measure(signals.names().get(watch.signal()), severity));
                        return severity;
                    }

                    /** The first rows are each looked at, and later ones in batches. */
                    @Override
                    public boolean resemblesAFormerBaseline() {
                        int rows = history.size() - (dueAt - CONFIRMING_ROWS);
                        return (rows > SOON && rows % SOON != 0)
                                || formers.explain(relations.beyond(1).get(0), open.onset());
                    }

                    @Override
                    public Alert warning() {
                        return open.warning(
                                relations, history, words(now, open.onset(), relations.beyond(RelationAlarm.UNEASY)));
                    }
                };
    }

    /** Those of the open alarm; none if there is none. */
    public List<Excerpt> excerpts() {
        return alarm == null
                ? List.of()
                : RelationExcerpts.ofChange(
                        history,
                        signals.names(),
                        relations.beyond(RelationAlarm.UNEASY).stream()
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

    private void relearn(List<SignalWatch> changed, int since) {
        Set<Integer> affected = changed.stream().map(SignalWatch::signal).collect(Collectors.toSet());
        affected.forEach(signal -> history.markChange(signal, since));
        learn(0, affected);
    }

    /** @param guard the newest rows, which are tested with the new relations and not learnt from */
    private void learn(int guard, Set<Integer> changed) {
        boolean settled = guard > 0 && history.size() > MOST_ROWS + GUARD;
        history.keep(MOST_ROWS);
        int until = history.size() - guard;
        lessons++;
        relations = new RelationLearner(lesson(until), relations, alerting, signals::isInput, this::isCovered)
                .learn(changed::contains, signal -> settled && (signal + lessons) % SEARCH_EVERY != 0, until);
        stretch = 1;
        IntStream.range(Math.max(1, until - Tap.LONGEST_DELAY), until).forEach(this::followInputs);
        IntStream.range(until, history.size()).forEach(this::step);
        enter(Mode.TESTING, (int) (GROWTH * history.size()));
    }

    private Lesson lesson(int end) {
        return new Lesson(history, end, signal -> signals.keepsItsValue(signal, grid.tick()));
    }

    private boolean isCovered(int signal) {
        return covered.contains(signals.names().get(signal));
    }

    private void enter(Mode next, int rows) {

        mode = next;
        alarm = null;
        dueAt = history.size() + rows;
        progress = new Progress(progress.alerts, progress.recovery, progress.excerpts, true);
    }

    private void say(Alert alert) {
        progress = new Progress(
                Stream.concat(progress.alerts.stream(), Stream.of(alert)).toList(),
                progress.recovery,
                progress.excerpts,
                true);
    }

    private void conclude(Alert outcome, List<Excerpt> excerpts) {
        progress = new Progress(progress.alerts, progress.recovery, excerpts, true);
        say(outcome);
    }

    private int newest() {
        return history.size() - 1;
    }

    private RelationAlerts words(double now, int onset, List<SignalWatch> broken) {
        double atTheLimit = ChiSquare.deviationsAt(
                ControlLimits.budget(alerting, relations.watches().size()) / HORIZON);
        return new RelationAlerts(
                signals.names(),
                grid.tick(),
                now,
                history.time(onset),
                Math.max(broken.get(0).peak(), 1) * atTheLimit,
                broken.stream()
                        .map(watch -> signals.names().get(watch.signal()))
                        .toList());
    }

    public Mode mode() {
        return mode;
    }

    /** The time between rows. */
    public double tick() {
        return grid.tick();
    }

    /** Why a signal that is not an input is not watched here, as a sentence; null if it is. */
    public @Nullable String whyUnwatched(int signal) {
        String reason = mode == Mode.GATHERING ? TOO_EARLY : relations.whyUnwatched(signal);
        return reason == null && mode == Mode.ADAPTING
                ? "The plant has moved in a way not seen before, and its relation is being learnt again."
                : reason;
    }

    /** The relations as users read them. */
    public List<Relation> relations() {
        return relations.watches().stream()
                .map(watch -> watch.published(signals.names(), grid.tick()))
                .sorted(Comparator.comparing(Relation::signal))
                .toList();
    }
}
