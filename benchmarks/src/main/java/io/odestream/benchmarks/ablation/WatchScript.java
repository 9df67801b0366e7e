package io.odestream.benchmarks.ablation;

import io.odestream.solver.Identifier;
import io.odestream.solver.data.Sample;
import io.odestream.solver.model.Event;
import io.odestream.solver.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A recording that a case spoils step by step, with what a user does meanwhile. Rows are a second apart unless they are retimed. */
final class WatchScript {
    /** An input that never reports. No equations are sought without it, so the relations and the checks of the sensors answer alone. */
    private static final String ABSENT = "absent";

    private final List<String> signals;
    private final double[] times;
    private final double[][] rows;
    private final List<String> inputs = new ArrayList<>(List.of(ABSENT));
    private Settings.Method method = Settings.builder().build().method();
    private int dismissAt = -1;

    /** A new reading in place of one. */
    interface Spoiler {
        double apply(int row, double value);
    }

    private WatchScript(List<String> signals, double[] times, double[][] rows) {
        this.signals = signals;
        this.times = times;
        this.rows = rows;
    }

    /** Rows made one after another. */
    static WatchScript of(int count, List<String> signals, IntFunction<double[]> row) {
        return new WatchScript(
                signals,
                IntStream.range(0, count).asDoubleStream().toArray(),
                IntStream.range(0, count).mapToObj(row).toArray(double[][]::new));
    }

    static WatchScript of(Stream<Sample> samples) {
        List<Sample> all = samples.toList();
        return new WatchScript(
                all.get(0).signals(),
                all.stream().mapToDouble(Sample::time).toArray(),
                all.stream().map(Sample::values).toArray(double[][]::new));
    }

    WatchScript inputs(String... names) {
        inputs.addAll(List.of(names));
        return this;
    }

    WatchScript by(Settings.Method other) {
        method = other;
        return this;
    }

    WatchScript withEquations() {
        inputs.remove(ABSENT);
        return this;
    }

    WatchScript spoil(String signal, int from, int until, Spoiler spoiler) {
        int column = signals.indexOf(signal);
        for (int row = from; row < Math.min(until, rows.length); row++) {
            rows[row][column] = spoiler.apply(row, rows[row][column]);
        }
        return this;
    }

    WatchScript spoil(String signal, Spoiler spoiler) {
        return spoil(signal, 0, rows.length, spoiler);
    }

    WatchScript shift(String signal, int from, int until, double offset) {
        return spoil(signal, from, until, (row, value) -> value + offset);
    }

    WatchScript blank(String signal, int from, int until) {
        return shift(signal, from, until, Double.NaN);
    }

    WatchScript freeze(String signal, int from, int until) {
        double last = rows[from][signals.indexOf(signal)];
        return spoil(signal, from, until, (row, value) -> last);
    }

    WatchScript retimed(IntToDoubleFunction time) {
        Arrays.setAll(times, time);
        return this;
    }

    /** The user calls the first incident false after a row. */
    WatchScript dismissAt(int row) {
        dismissAt = row;
        return this;
    }

    List<Sample> samples() {
        return IntStream.range(0, rows.length)
                .mapToObj(row -> new Sample(times[row], signals, rows[row]))
                .toList();
    }

    WatchVerdict run() {
        Identifier identifier =
                new Identifier(Settings.builder().inputs(inputs).method(method).build());
        List<Event> events = new ArrayList<>();
        for (int row = 0; row < rows.length; row++) {
            events.addAll(identifier.accept(new Sample(times[row], signals, rows[row])));
            if (row == dismissAt) {
                events.addAll(identifier.dismiss(1));
            }
        }
        return new WatchVerdict(events, Optional.empty());
    }
}
