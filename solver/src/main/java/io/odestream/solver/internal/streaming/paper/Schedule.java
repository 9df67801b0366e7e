package io.odestream.solver.internal.streaming.paper;

import io.odestream.solver.internal.preparation.mesh.Stretch;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.ArithmeticUtils;

/**
 * The horizons of a recording, dealt into rounds like cards. The paper takes them in the order of time, so that with its
 * strides a round sees nearly the same data ten times; dealt, each round spans the whole recording.
 */
record Schedule(List<Stretch> horizons, int solvesPerRound) {
    /** A part between outages that is shorter than the horizon still serves as one, down to this share of it. */
    static final double SHORTEST = 0.5;

    /** Steps of this share of a circle leave points as evenly spread as can be, however many are taken. */
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    static Schedule of(List<Stretch> spans, double horizon, double stride, int solvesPerRound) {
        List<Stretch> horizons = new ArrayList<>();
        for (Stretch span : spans) {
            // A horizon that overhangs by a hundredth of a stride, as when the last sample is missing, is cut short.
            long count = 1 + (long) Math.max(0, (span.length() - horizon) / stride + 0.01);
            for (long i = 0; i < count && span.length() >= SHORTEST * horizon; i++) {
                double start = span.start() + i * stride;
                horizons.add(new Stretch(start, Math.min(start + horizon, span.end())));
            }
        }
        return new Schedule(horizons, solvesPerRound);
    }

    /** The horizons of a round, counted from 0. All have had their turn before any has a second. */
    List<Stretch> round(int number) {
        int hands = (horizons.size() + solvesPerRound - 1) / solvesPerRound;
        int step = (int) Math.round(GOLDEN * hands);
        while (ArithmeticUtils.gcd(step, hands) != 1) {
            step++;
        }
        int first = (int) ((long) number * step % hands);
        return IntStream.iterate(first, i -> i < horizons.size(), i -> i + hands)
                .mapToObj(horizons::get)
                .toList();
    }
}
