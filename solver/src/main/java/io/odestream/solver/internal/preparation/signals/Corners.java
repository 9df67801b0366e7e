package io.odestream.solver.internal.preparation.signals;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The places at which a signal leaves a straight line by more than rounding. */
final class Corners {
    /** Two rounded readings of one line may be a whole step apart; the rest is for the error of the arithmetic. */
    private static final double STRAIGHT = 1.01;

    /** A line that sets out from a rounded corner may break halfway, by up to this many steps of the rounding. */
    private static final double SPURIOUS = 3;

    /** Lines that follow a smooth curve to within the rounding meet at corners of about half this many steps of it. */
    private static final double SHARP = 8;

    private final Series series;
    private final double[] t;
    private final double[] y;
    private final double resolution;

    /** The readings at which one line ends and the next begins, with the first and the last. */
    private final int[] ends;

    /**
     * One corner.
     *
     * @param height how far it lies from the line between the corners on either side, in steps of the rounding
     * @param earliest when the signal may really have turned, since rounding hides a corner for a while
     * @param atALine whether a sloping line with readings on it meets it. Level ones are a coarse sensor's too
     */
    record Vertex(double time, double value, double height, double earliest, double latest, boolean atALine) {
        boolean isSharp() {
            return height > SHARP;
        }
    }

    Corners(Series series, double resolution) {
        this.series = series;
        this.resolution = resolution;
        t = series.times();
        y = series.values();
        ends = IntStream.iterate(0, i -> i < t.length, this::endOfLine).toArray();
    }

    /** The last reading to which a line from one reading passes all those between. */
    private int endOfLine(int from) {
        double least = Double.NEGATIVE_INFINITY;
        double most = Double.POSITIVE_INFINITY;
        int to = from + 1;
        for (; to + 1 < t.length; to++) {
            double leeway = STRAIGHT * resolution / (t[to] - t[from]);
            least = Math.max(least, slope(from, to) - leeway);
            most = Math.min(most, slope(from, to) + leeway);
            if (slope(from, to + 1) < least || slope(from, to + 1) > most) {
                break;
            }
        }
        return to;
    }

    private double slope(int from, int to) {
        return (y[to] - y[from]) / (t[to] - t[from]);
    }

    /** The corners in order. One step between two longer lines only cuts a corner that fell between readings. */
    List<Vertex> all() {
        List<Vertex> corners = new ArrayList<>();
        for (int line = 0; line + 2 < ends.length; line++) {
            double time = line + 3 < ends.length && isCut(line + 1) ? meeting(line, line + 2) : Double.NaN;
            if (time > t[ends[line + 1]] && time < t[ends[line + 2]]) {
                corners.add(corner(line, line + 2, time));
                line++;
            } else {
                corners.add(corner(line, line + 1, t[ends[line + 1]]));
            }
        }
        return corners;
    }

    /** The corners that rounding cannot have made. */
    Series readings() {
        List<Vertex> real =
                all().stream().filter(corner -> corner.height > SPURIOUS).toList();
        return series.replacedBy(List.of(new Series(
                real.stream().mapToDouble(Vertex::time).toArray(),
                real.stream().mapToDouble(Vertex::value).toArray())));
    }

    private boolean isCut(int line) {
        return steps(line) == 1 && steps(line - 1) > 1 && steps(line + 1) > 1;
    }

    private int steps(int line) {
        return ends[line + 1] - ends[line];
    }

    private double slope(int line) {
        return slope(ends[line], ends[line + 1]);
    }

    private double meeting(int first, int second) {
        int from = ends[first + 1];
        int to = ends[second];
        return t[from] + (slope(from, to) - slope(second)) * (t[to] - t[from]) / (slope(first) - slope(second));
    }

    private Vertex corner(int first, int second, double time) {
        int last = ends[first + 1];
        double before = time - t[ends[first]];
        double after = t[ends[second + 1]] - time;
        double bend = Math.abs(slope(second) - slope(first)) / resolution;
        return new Vertex(
                time,
                y[last] + (time - t[last]) * slope(first),
                bend * before * after / (before + after),
                t[last - 1] - SPURIOUS / bend,
                t[ends[second] + 1],
                (steps(first) > 1 && slope(first) != 0) || (steps(second) > 1 && slope(second) != 0));
    }
}
