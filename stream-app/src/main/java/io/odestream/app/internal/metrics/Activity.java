package io.odestream.app.internal.metrics;

import io.odestream.app.internal.fleet.Halt;
import io.odestream.app.internal.fleet.IncidentRecord;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Fit;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Phase;
import io.odestream.solver.model.Status;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What has been heard of one asset since it came to this instance. A stream thread writes it and a scrape reads it. */
final class Activity {
    /** The values of the label {@code status}. */
    static final List<String> STATUSES = Stream.concat(Stream.of(Status.values()), Stream.of(Halt.Kind.values()))
            .map(Enum::name)
            .toList();

    private final Map<Alert.Kind, Long> alertMillis = new EnumMap<>(Alert.Kind.class);
    private long samples;
    private long sampleMillis;
    private Status status = Status.LEARNING;
    private @Nullable Halt halt;
    private Phase phase = Phase.LEARNING;
    private List<Equation> equations = List.of();
    private List<Fit> fit = List.of();
    private int watched;
    private int signals;
    private Map<IncidentClass, Long> incidents = Map.of();

    /** The labels by which open incidents are counted. */
    record IncidentClass(Alert.Kind kind, IncidentRecord.State state) {
        static final List<IncidentClass> ALL = Stream.of(Alert.Kind.values())
                .filter(kind -> kind != Alert.Kind.ALL_CLEAR)
                .flatMap(kind -> Stream.of(IncidentRecord.State.OPEN, IncidentRecord.State.ACKNOWLEDGED)
                        .map(state -> new IncidentClass(kind, state)))
                .toList();

        String[] labels() {
            return new String[] {"kind", kind.name(), "state", state.name()};
        }
    }

    Activity(long nowMillis) {
        sampleMillis = nowMillis;
    }

    synchronized void received(int count, long nowMillis) {
        samples += count;
        sampleMillis = count > 0 ? nowMillis : sampleMillis;
    }

    /** Keeps only the small parts: the covariance of every idle asset would fill the heap. */
    synchronized void published(ModelUpdate update) {
        status = update.model().status();
        phase = update.phase();
        equations = update.model().equations();
        fit = update.model().fit();
        watched = update.coverage().watched().size();
        // The model that announces a halt names no signals, and they are still there.
        int named = watched + update.coverage().unwatched().size();
        signals = named > 0 ? named : signals;
    }

    synchronized void alerted(Alert.Kind kind, long nowMillis) {
        alertMillis.put(kind, nowMillis);
    }

    synchronized void incidents(List<IncidentRecord> open) {
        incidents = open.stream()
                .collect(Collectors.groupingBy(
                        incident -> new IncidentClass(incident.kind(), incident.state()), Collectors.counting()));
    }

    /** How many are open, for the classes that have any. */
    synchronized Map<IncidentClass, Long> incidents() {
        return incidents;
    }

    synchronized long samples() {
        return samples;
    }

    synchronized double sampleAgeSeconds(long nowMillis) {
        return Math.max(0, nowMillis - sampleMillis) / 1e3;
    }

    synchronized Optional<Long> alertMillis(Alert.Kind kind) {
        return Optional.ofNullable(alertMillis.get(kind));
    }

    synchronized void halted(@Nullable Halt why) {
        halt = why;
    }

    synchronized Optional<Halt> halt() {
        return Optional.ofNullable(halt);
    }

    synchronized String status() {
        return halt == null ? status.name() : halt.kind().name();
    }

    synchronized Phase phase() {
        return phase;
    }

    synchronized int watched() {
        return halt == null ? watched : 0;
    }

    synchronized int unwatched() {
        return signals - watched();
    }

    synchronized List<Equation> equations() {
        return equations;
    }

    synchronized List<Fit> fit() {
        return fit;
    }
}
