package io.odestream.solver.internal.streaming.supervision;

import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.results.reporting.ExcerptAssembly;
import io.odestream.solver.internal.streaming.intake.Intake;
import io.odestream.solver.internal.streaming.relations.RelationWatch;
import io.odestream.solver.internal.streaming.sensors.Sensor;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Excerpt;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the readings and the model that show an alert best.
 *
 * @param concluded the excerpts of an outcome that the relations have just reached
 */
record AlertExcerpts(
        Intake intake, @Nullable Scene scene, @Nullable RelationWatch watch, List<Excerpt> concluded, double horizon) {
    List<Excerpt> of(Alert alert) {
        boolean ofSensor = alert.kind() == Alert.Kind.SENSOR_FAULT || alert.signal() != null;
        List<Excerpt> modelled = ofSensor ? List.of() : modelled(alert);
        Stream<Excerpt> signals = alert.signals().stream()
                .filter(intake.names()::contains)
                .limit(ExcerptAssembly.SIGNALS)
                .map(signal -> modelled.stream()
                        .filter(it -> it.signal().equals(signal) && !it.input())
                        .findFirst()
                        .orElseGet(() -> ExcerptAssembly.of(signal, false, readings(signal, alert))));
        Stream<Excerpt> drivers = modelled.stream()
                .filter(it -> it.input()
                        && !alert.signals().stream()
                                .limit(ExcerptAssembly.SIGNALS)
                                .toList()
                                .contains(it.signal()));
        return Stream.concat(signals, drivers).toList();
    }

    /** An alert has equations if it is theirs. */
    private List<Excerpt> modelled(Alert alert) {
        if (scene != null && !(alert.before().isEmpty() && alert.after().isEmpty())) {
            return scene.excerpts(alert);
        }
        List<Excerpt> related = concluded.isEmpty() && watch != null ? watch.excerpts() : concluded;
        return related.isEmpty() && scene != null && scene.shown().horizon() > 0 ? scene.excerpts(alert) : related;
    }

    /** From whichever store has most of them, and with the value that a stuck sensor shows, which none keeps. */
    private Series readings(String signal, Alert alert) {
        double from = alert.onset() - horizon;
        Series held = Stream.of(
                        intake.series(signal),
                        scene == null ? null : scene.readings(signal),
                        watch == null ? null : watch.readings(intake.names().indexOf(signal), from))
                .filter(Objects::nonNull)
                .map(series -> series.slice(series.firstFrom(from), series.size()))
                .min(Comparator.comparingDouble(
                        series -> series.size() == 0 ? Double.POSITIVE_INFINITY : series.times()[0]))
                .orElseThrow();
        Sensor sensor = intake.sensor(signal);
        return Series.of(
                DoubleStream.concat(
                                Arrays.stream(held.times()),
                                DoubleStream.of(
                                        sensor.lastMoved(), sensor.cadence().newest()))
                        .toArray(),
                DoubleStream.concat(Arrays.stream(held.values()), DoubleStream.of(sensor.value(), sensor.value()))
                        .toArray());
    }
}
