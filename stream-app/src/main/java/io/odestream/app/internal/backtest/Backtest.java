package io.odestream.app.internal.backtest;

import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.ModelUpdate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Collects the incidents of a replay, and scores them. An incident counts once, at its first alert. It belongs to the
 * events in which that alert falls; failing those, to the last event before it, if its estimated onset is no later than
 * that one's end.
 */
public final class Backtest {
    private final List<KnownEvent> known;
    private final double first;
    private final double last;
    private final Map<Integer, BacktestScore.Raised> incidents = new LinkedHashMap<>();

    /** Whether anything was watched, from each time at which that changed. */
    private final NavigableMap<Double, Boolean> watching = new TreeMap<>(Map.of(Double.NEGATIVE_INFINITY, false));

    /** The time for which a known event lasted, both ends included. */
    private record Period(KnownEvent event, double end, List<BacktestScore.Raised> incidents) {}

    /** For a recording from one time to another. */
    public Backtest(List<KnownEvent> known, double first, double last) {
        this.known = known.stream()
                .sorted(Comparator.comparingDouble(KnownEvent::start))
                .toList();
        this.first = first;
        this.last = last;
    }

    /** Takes the replay's next event. */
    public void add(Event event) {
        if (event instanceof ModelUpdate update) {
            boolean any = !update.coverage().watched().isEmpty();
            if (any != watching.lastEntry().getValue()) {
                watching.put(update.time(), any);
            }
        } else if (event instanceof Alert alert && alert.kind() != Alert.Kind.ALL_CLEAR) {
            boolean confirms = alert.kind() != Alert.Kind.MODEL_MISMATCH && alert.kind() != Alert.Kind.SENSOR_FAULT;
            incidents.merge(
                    alert.incident(),
                    new BacktestScore.Raised(alert, confirms ? alert : null),
                    (earlier, later) -> earlier.confirmation() != null
                            ? earlier
                            : new BacktestScore.Raised(earlier.first(), later.confirmation()));
        }
    }

    /** The score of the events so far. */
    public BacktestScore score() {
        TreeSet<Double> starts = known.stream().map(KnownEvent::start).collect(Collectors.toCollection(TreeSet::new));
        List<Period> periods = known.stream()
                .map(event -> new Period(event, end(event, starts.higher(event.start())), new ArrayList<>()))
                .toList();
        List<Period> covered = periods.stream().filter(this::isCovered).toList();
        List<BacktestScore.Raised> falseAlerts = new ArrayList<>();
        for (BacktestScore.Raised incident : incidents.values()) {
            List<Period> owners = owners(incident.first(), covered);
            owners.forEach(period -> period.incidents().add(incident));
            if (owners.isEmpty()) {
                falseAlerts.add(incident);
            }
        }
        return new BacktestScore(last, periods.stream().map(this::entry).toList(), falseAlerts);
    }

    private static double end(KnownEvent event, @Nullable Double next) {
        Double given = event.end();
        return given != null
                ? given
                : Math.min(event.recordedUntil(), next == null ? Double.POSITIVE_INFINITY : Math.nextDown(next));
    }

    private boolean isCovered(Period period) {
        return period.event().start() <= period.event().recordedUntil() && period.end() >= first;
    }

    private static List<Period> owners(Alert alert, List<Period> periods) {
        List<Period> begun = periods.stream()
                .filter(period -> period.event().start() <= alert.time())
                .toList();
        List<Period> lasting =
                begun.stream().filter(period -> alert.time() <= period.end()).toList();
        return !lasting.isEmpty()
                ? lasting
                : begun.stream()
                        .max(Comparator.comparingDouble(Period::end))
                        .filter(period -> alert.onset() <= period.end())
                        .stream()
                        .toList();
    }

    private BacktestScore.ScoredEvent entry(Period period) {
        BacktestScore.Detection result = !isCovered(period)
                ? BacktestScore.Detection.OUTSIDE
                : period.incidents().isEmpty() ? BacktestScore.Detection.MISSED : BacktestScore.Detection.CAUGHT;
        boolean watched = Objects.requireNonNull(
                        watching.floorEntry(period.event().start()))
                .getValue();
        return new BacktestScore.ScoredEvent(period.event(), result, List.copyOf(period.incidents()), watched);
    }
}
