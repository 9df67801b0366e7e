package io.odestream.solver.internal.streaming.relations;

import static io.odestream.solver.internal.streaming.relations.RelationThresholds.ADAPTING_ROWS;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.GUARD;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.NEW_STEP;

import io.odestream.solver.internal.estimation.validation.ChiSquare;
import io.odestream.solver.internal.storage.stored.StoredWatch;
import io.odestream.solver.settings.Alerting;
import io.odestream.solver.settings.Limits;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An asset's rows and the relations learnt from them. It runs the relations on each new row, and learns them again when told to. */
final class RelationBank {
    /** The newest rows that relations are learnt from. */
    static final int MOST_ROWS = 2048;

    /** They are learnt again when the rows have grown by this share, so all lessons cost about five times the last. */
    private static final double GROWTH = 0.25;

    private final Alerting alerting;
    private final SignalRoles signals;
    private final double tick;
    private final RowHistory history;
    private RelationSet relations = RelationSet.EMPTY;
    private int lessons;

    /** How many times as far as ever the inputs have lately stepped. */
    private double stretch = 1;

    /** The signals that exact equations are watching. They are given with every sample, and are not stored. */
    private Set<String> covered = Set.of();

    RelationBank(Alerting alerting, SignalRoles signals, double tick, RowHistory history) {
        this.alerting = alerting;
        this.signals = signals;
        this.tick = tick;
        this.history = history;
    }

    RelationBank(Alerting alerting, SignalRoles signals, StoredWatch stored) {
        this(alerting, signals, stored.grid().tick(), new RowHistory(stored.rows()));
        relations = RelationCodec.load(stored.relations(), alerting.minChange(), history);
        lessons = stored.lessons();
        stretch = stored.stretch();
    }

    void cover(Set<String> exact) {
        covered = exact;
    }

    void add(RowGrid.Line line) {
        history.add(line);
        step(newest());
    }

    /** Stands for a pause until a time by as many blank rows as any tap reaches back. */
    void pauseUntil(double time) {
        double last = history.time(newest());
        double spacing = Math.max(0, Math.min(tick, (time - last) / (Tap.LONGEST_DELAY + 1)));
        for (int blank = 1; blank <= Tap.LONGEST_DELAY; blank++) {
            history.addPaused(last + blank * spacing);
            step(newest());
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

    /** Whether an input has lately stepped as it never had. */
    boolean hasMetANewMove() {
        return stretch > NEW_STEP;
    }

    /** Whether equations have taken over a signal that has a relation. */
    boolean watchesACoveredSignal() {
        return !covered.isEmpty() && relations.watches().stream().anyMatch(watch -> isCovered(watch.signal()));
    }

    /** Whether the relations no longer suit: an input has left its range, or a signal lacks its drivers or its equation. */
    boolean needsALesson() {
        for (SignalWatch watch : relations.watches()) {
            if (watch.isBlind() && history.age(watch.signal(), newest()) == 0) {
                return true;
            }
        }
        for (InputRange input : relations.inputs()) {
            if (input.isDisplacedAt(history, newest())) {
                return true;
            }
        }
        return covered.isEmpty() && relations.exempt().containsValue(Exemption.COVERED);
    }

    /** Takes the rows since the last lesson for healthy. The newest are tested again, and not learnt from. */
    void renew() {
        relations.watches().forEach(SignalWatch::widenToPeak);
        boolean settled = history.size() > MOST_ROWS;
        boolean pressing = needsALesson();
        int lesson = lessons + 1;
        learn((int) (GUARD * history.size()), Set.of(), (place, count) -> {
            Upkeep due = settled ? Upkeep.inTurn(lesson, place, count) : Upkeep.SEARCH;
            return pressing && due == Upkeep.KEEP ? Upkeep.REFIT : due;
        });
    }

    int rowsOfGrowth() {
        return (int) (GROWTH * history.size());
    }

    /** Lessons take most of a healthy plant's time. An asset too wide for equations has half as many once its history is full. */
    int rowsUntilRenewal() {
        return (history.size() == MOST_ROWS && history.signals() > Limits.STATES ? 2 : 1) * rowsOfGrowth();
    }

    /** Searches for every relation in all the rows. Some signals may have changed since a row. */
    void relearn(List<SignalWatch> changed, int since) {
        Set<Integer> affected = changed.stream().map(SignalWatch::signal).collect(Collectors.toSet());
        affected.forEach(signal -> history.markChange(signal, since));
        learn(0, affected, RelationLearner.Plan.SEARCH_ALL);
    }

    private void learn(int guard, Set<Integer> changed, RelationLearner.Plan plan) {
        history.keep(MOST_ROWS);
        int until = history.size() - guard;
        lessons++;
        relations = new RelationLearner(lesson(until), relations, alerting, signals::isInput, this::isCovered)
                .learn(changed::contains, plan, until);
        stretch = 1;
        IntStream.range(Math.max(1, until - Tap.LONGEST_DELAY), until).forEach(this::followInputs);
        IntStream.range(until, history.size()).forEach(this::step);
    }

    /** Drops the relations, and the rows before a time. */
    void forgetBefore(double time) {
        history.keep(history.size() - history.firstFrom(time));
        relations = RelationSet.EMPTY;
    }

    /** Of the rows before one. */
    Lesson lesson(int end) {
        return new Lesson(history, end, signal -> signals.keepsItsValue(signal, tick));
    }

    /** The phrasing of alerts about some signals, the worst first, that have been off since a row. */
    RelationAlerts words(double now, int onset, List<SignalWatch> broken) {
        double atTheLimit = ChiSquare.deviationsAt(budget() / RelationWatch.HORIZON);
        return new RelationAlerts(
                signals.names(),
                tick,
                now,
                history.time(onset),
                Math.max(broken.get(0).peak(), 1) * atTheLimit,
                broken.stream().map(this::nameOf).toList());
    }

    /** When a driver's effect counts as changed. */
    GainTest gainTest() {
        return new GainTest(alerting.minChange(), RelationThresholds.sureDeviations(budget()));
    }

    private double budget() {
        return RelationThresholds.budget(alerting, relations.watches().size());
    }

    private boolean isCovered(int signal) {
        return covered.contains(signals.names().get(signal));
    }

    private int newest() {
        return history.size() - 1;
    }

    String nameOf(SignalWatch watch) {
        return signals.names().get(watch.signal());
    }

    List<String> names() {
        return signals.names();
    }

    RowHistory history() {
        return history;
    }

    RelationSet relations() {
        return relations;
    }

    int lessons() {
        return lessons;
    }

    double stretch() {
        return stretch;
    }
}
