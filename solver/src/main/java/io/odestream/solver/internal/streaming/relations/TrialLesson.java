package io.odestream.solver.internal.streaming.relations;

import static io.odestream.solver.internal.streaming.relations.RelationThresholds.FEWEST_READINGS;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.FIRST_ROWS;

import io.odestream.solver.internal.preparation.signals.Jitter;
import io.odestream.solver.internal.streaming.sensors.Anomaly;
import io.odestream.solver.model.Relation;
import io.odestream.solver.settings.Alerting;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One lesson on a stretch of readings, as a {@link RelationWatch} would have it, for a look at them without a watch. */
public final class TrialLesson {
    /** The rows that a lesson holds at the most. */
    public static final int ROWS = RelationBank.MOST_ROWS;

    private final SignalRoles signals;
    private final RowGrid grid;
    private final RowHistory history = new RowHistory();
    private @Nullable Lesson lesson;

    /**
     * What is learnt, by the signals' names.
     *
     * @param unwatched why each signal that is not an input has no relation
     */
    public record Learnt(List<Relation> relations, Map<String, String> unwatched) {}

    public TrialLesson(SignalRoles signals, double tick, double start) {
        this.signals = signals;
        grid = new RowGrid(tick, start);
    }

    /** Takes a reading. All must come before the first question. */
    public void add(int signal, double time, double value, @Nullable Anomaly anomaly) {
        grid.moveTo(time);
        grid.add(signal, time, value);
        if (anomaly != null) {
            grid.discard(signal, anomaly.from(), anomaly.to());
        }
        for (RowGrid.Line line = grid.next(); line != null; line = grid.next()) {
            history.add(line);
        }
    }

    private Lesson lesson() {
        if (lesson == null) {
            history.keep(ROWS);
            lesson = new Lesson(history, history.size(), signal -> signals.keepsItsValue(signal, grid.tick()));
        }
        return lesson;
    }

    /** Whether a watch would have learnt from so few rows. */
    public boolean isEnough() {
        return history.size() >= FIRST_ROWS;
    }

    /** Whether there are rows enough for a relation, if not yet for a watch. */
    public boolean isTelling() {
        return history.size() > FEWEST_READINGS;
    }

    /** Whether a signal has a reading in the rows. */
    public boolean has(String signal) {
        int number = signals.names().indexOf(signal);
        return number >= 0 && number < history.signals();
    }

    /** Whether a signal that it {@link #has} keeps a value until it is given another. */
    public boolean isCommanded(String signal) {
        return lesson().habits().get(signals.names().indexOf(signal)).commanded();
    }

    /** The controllers' outputs, each with the signals that it is computed from. */
    public Map<String, List<String>> controllerOutputs() {
        BitSet outputs = ControllerOutputs.in(lesson(), RelationSet.EMPTY);
        Map<Integer, Jitter> jitters = new HashMap<>();
        IntFunction<Jitter> jitter = signal -> jitters.computeIfAbsent(signal, lesson()::jitter);
        Map<Integer, BendSigns> known = new HashMap<>();
        IntFunction<BendSigns> signs =
                signal -> known.computeIfAbsent(signal, key -> BendSigns.of(jitter.apply(signal)));
        Map<String, List<String>> readings = new TreeMap<>();
        outputs.stream()
                .forEach(output -> readings.put(
                        signals.names().get(output),
                        IntStream.range(0, history.signals())
                                .filter(other -> !outputs.get(other)
                                        && lesson().isUsable(other)
                                        && signs.apply(other).mayBeRepeatedBy(signs.apply(output))
                                        && jitter.apply(other).isRepeatedBy(jitter.apply(output)))
                                .mapToObj(signals.names()::get)
                                .toList()));
        return readings;
    }

    public Learnt learn(Alerting alerting) {
        RelationSet set = new RelationLearner(lesson(), RelationSet.EMPTY, alerting, signals::isInput, signal -> false)
                .learn(signal -> true, RelationLearner.Plan.SEARCH_ALL, history.size());
        Map<String, String> unwatched = new TreeMap<>();
        for (int signal = 0; signal < signals.names().size(); signal++) {
            String reason = signals.isInput(signal) ? null : set.whyUnwatched(signal);
            if (reason != null) {
                unwatched.put(signals.names().get(signal), reason);
            }
        }
        return new Learnt(
                set.watches().stream()
                        .map(watch -> watch.published(signals.names(), grid.tick()))
                        .toList(),
                unwatched);
    }
}
