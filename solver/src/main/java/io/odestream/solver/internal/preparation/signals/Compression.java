package io.odestream.solver.internal.preparation.signals;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How a historian has filled in a signal between the few readings that it kept.
 *
 * @param resolution the step to which an interpolated export was rounded
 */
public record Compression(Kind kind, double resolution) {
    public static final Compression NONE = new Compression(Kind.NONE, 0);

    /** The share of its size to which a value is taken to be exact: that of single precision, as historians store it. */
    static final double FINEST = 2.5e-7;

    /** A habit shows in no fewer changes or corners than this, and fewer real readings could give no model. */
    private static final int FEWEST = 12;

    /** A coarse sensor steps to its next level or the one after. A step over more levels than that was held back. */
    private static final int LEVELS_SKIPPED = 3;

    /** An input that moves at over this share of a state's readings is near every corner, and so explains none. */
    private static final double STEPPING = 0.25;

    /** What lies between the real readings. */
    public enum Kind {
        NONE,
        /** Straight lines. */
        INTERPOLATED,
        /** The last real reading. */
        HELD
    }

    /**
     * Recognises compression, if most changes or corners of a state bear its mark. Those at the steps of an input are left
     * out of the count, as a plant that is read without noise has them too.
     */
    public static Compression of(Series state, List<InputCurve> inputs) {
        if (state.size() < 2 * FEWEST) {
            return NONE;
        }
        double[] steps = inputs.stream()
                .map(input -> changes(input.readings()))
                .filter(moves -> moves.size() < STEPPING * state.size())
                .flatMapToDouble(moves -> Arrays.stream(moves.times()))
                .sorted()
                .toArray();
        double[] levels = levels(state.values());
        Compression found =
                isHeld(state, levels, steps) ? new Compression(Kind.HELD, 0) : interpolation(state, levels, steps);
        return found.kind != Kind.NONE && SignalProfile.moves(found.realReadings(state)) ? found : NONE;
    }

    /** The readings that were kept. Those at the ends of a record are not known to be among them. */
    public Series realReadings(Series export) {
        if (kind == Kind.NONE) {
            return export;
        }
        Series real = export.replacedBy(export.pieces(Outages.longestGap(export)).stream()
                .map(piece -> kind == Kind.HELD ? changes(piece) : new Corners(piece, resolution).readings())
                .toList());
        return new Series(real.times(), real.values(), real.turn(), this);
    }

    /** About how far a compressed export may stay from what was measured; 0 if it is not compressed. */
    public static double tolerance(Series export) {
        Compression found = of(export, List.of());
        return switch (found.kind) {
            case NONE -> 0;
            case HELD -> Statistics.quantile(Statistics.steps(changes(export).values()), 0);
            // One line in place of two would miss by more than the tolerance, and seldom by more than twice it.
            case INTERPOLATED ->
                found.resolution
                        / 2
                        * Statistics.median(new Corners(export, found.resolution)
                                .all().stream()
                                        .mapToDouble(Corners.Vertex::height)
                                        .toArray());
        };
    }

    private static Series changes(Series series) {
        return series.where(i -> i > 0 && series.values()[i] != series.values()[i - 1]);
    }

    /** The distinct values, in order. */
    private static double[] levels(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return IntStream.range(0, sorted.length)
                .filter(i -> i == 0 || sorted[i] > sorted[i - 1])
                .mapToDouble(i -> sorted[i])
                .toArray();
    }

    private static boolean isHeld(Series state, double[] levels, double[] steps) {
        double[] t = state.times();
        double[] y = state.values();
        List<Integer> changes = IntStream.range(1, y.length - 1)
                .filter(i -> y[i] != y[i - 1] && !hasStep(steps, t[i - 1], t[i]))
                .boxed()
                .toList();
        return isHabit(
                changes,
                i -> y[i + 1] == y[i]
                        && Math.abs(Arrays.binarySearch(levels, y[i]) - Arrays.binarySearch(levels, y[i - 1]))
                                >= LEVELS_SKIPPED);
    }

    private static Compression interpolation(Series state, double[] levels, double[] steps) {
        double resolution = resolution(levels);
        List<Corners.Vertex> unprompted = new Corners(state, resolution)
                .all().stream()
                        .filter(corner -> !corner.isSharp() || !hasStep(steps, corner.earliest(), corner.latest()))
                        .toList();
        return isHabit(unprompted, corner -> corner.atALine() && corner.isSharp())
                ? new Compression(Kind.INTERPOLATED, resolution)
                : NONE;
    }

    private static <T> boolean isHabit(List<T> places, Predicate<T> marked) {
        return places.size() >= FEWEST && 2 * places.stream().filter(marked).count() > places.size();
    }

    private static boolean hasStep(double[] steps, double from, double to) {
        int found = Arrays.binarySearch(steps, from);
        int first = found >= 0 ? found : -found - 1;
        return first < steps.length && steps[first] <= to;
    }

    /** The step to which some readings were rounded, as far as their values show it. */
    public static double resolution(Series series) {
        return series.size() == 0 ? 0 : resolution(levels(series.values()));
    }

    /** The coarser of the step between levels and the last digit of the largest of them. */
    private static double resolution(double[] levels) {
        double largest = Math.max(-levels[0], levels[levels.length - 1]);
        double lattice = Arrays.stream(Statistics.steps(levels)).min().orElse(0);
        double decade = Math.pow(10, Math.floor(Math.log10(largest)));
        double digit = DoubleStream.iterate(1, unit -> unit * decade > FINEST * largest, unit -> unit / 10)
                .filter(unit -> Arrays.stream(levels).allMatch(level -> endsAt(level, unit)))
                .map(unit -> unit * decade)
                .findFirst()
                .orElse(FINEST * largest);
        return Math.max(lattice, digit);
    }

    /** Whether a value has no digits below a share of the unit of its first. */
    private static boolean endsAt(double value, double share) {
        double units = value / (share * Math.pow(10, Math.floor(Math.log10(Math.abs(value)))));
        return value == 0 || Math.abs(units - Math.rint(units)) < FINEST;
    }
}
