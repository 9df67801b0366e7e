package io.odestream.benchmarks.plants;

import io.odestream.solver.data.Recording;
import io.odestream.solver.data.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A recording on its way to being spoilt. Each step makes a new one. */
public record RecordingEdit(Recording recording) {
    /** What becomes of the reading in a row. */
    public interface Spoiling {
        double of(int row, double value);
    }

    public static RecordingEdit of(Stream<Sample> samples) {
        List<Sample> rows = samples.toList();
        List<String> signals = rows.get(0).signals();
        return new RecordingEdit(new Recording(
                signals,
                rows.stream().mapToDouble(Sample::time).toArray(),
                IntStream.range(0, signals.size())
                        .mapToObj(signal -> rows.stream()
                                .mapToDouble(row -> row.values()[signal])
                                .toArray())
                        .toArray(double[][]::new)));
    }

    /** Of rows that are made in turn, one unit of time apart. */
    public static RecordingEdit of(String signals, int rows, IntFunction<double[]> row) {
        List<String> names = List.of(signals.split(",", -1));
        return of(IntStream.range(0, rows).mapToObj(k -> new Sample(k, names, row.apply(k))));
    }

    /** With a signal, new or old, that is made from the readings of another in the order of their rows. */
    public RecordingEdit derived(String name, String from, Spoiling spoiling) {
        double[] source = recording.column(from);
        double[] values = IntStream.range(0, source.length)
                .mapToDouble(row -> spoiling.of(row, source[row]))
                .toArray();
        List<String> signals = Stream.concat(recording.signals().stream(), Stream.of(name))
                .distinct()
                .toList();
        return new RecordingEdit(new Recording(
                signals,
                recording.times(),
                signals.stream()
                        .map(it -> it.equals(name) ? values : recording.column(it))
                        .toArray(double[][]::new)));
    }

    public RecordingEdit spoilt(String name, Spoiling spoiling) {
        return derived(name, name, spoiling);
    }

    /** With noise that keeps a share of itself from one reading to the next. */
    public RecordingEdit noisy(String name, double deviation, double memory, long seed) {
        Random random = new Random(31 * seed + name.hashCode());
        double[] noise = {0};
        return spoilt(name, (row, value) -> {
            noise[0] = memory * noise[0] + Math.sqrt(1 - memory * memory) * random.nextGaussian();
            return value + deviation * noise[0];
        });
    }

    /** Through a sensor that moves by this share of the way in each reading. */
    public RecordingEdit filtered(String name, double share) {
        double[] shown = {recording.column(name)[0]};
        return spoilt(name, (row, value) -> {
            shown[0] += share * (value - shown[0]);
            return shown[0];
        });
    }

    public RecordingEdit rounded(String name, double step) {
        return spoilt(name, (row, value) -> Math.rint(value / step) * step);
    }

    public RecordingEdit without(String name) {
        List<String> signals =
                recording.signals().stream().filter(it -> !it.equals(name)).toList();
        return new RecordingEdit(new Recording(
                signals,
                recording.times(),
                signals.stream().map(recording::column).toArray(double[][]::new)));
    }

    public RecordingEdit rows(IntPredicate kept) {
        int[] rows = IntStream.range(0, recording.times().length).filter(kept).toArray();
        UnaryOperator<double[]> pick =
                values -> Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
        return new RecordingEdit(new Recording(
                recording.signals(),
                pick.apply(recording.times()),
                Arrays.stream(recording.columns()).map(pick).toArray(double[][]::new)));
    }

    public Stream<Sample> samples() {
        return IntStream.range(0, recording.times().length)
                .mapToObj(row -> new Sample(
                        recording.times()[row],
                        recording.signals(),
                        Arrays.stream(recording.columns())
                                .mapToDouble(column -> column[row])
                                .toArray()));
    }
}
