package io.odestream.solver.internal.streaming.supervision;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.preparation.signals.InputCurve;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.storage.codec.ModelCodec;
import io.odestream.solver.internal.storage.stored.StoredIdentifier.StoredPiece;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Thinned readings that the equations have let go of, so that an alert can show the time before its onset. It holds the
 * newest horizons whole, and further back a sample of them, which outlasts the longest test for wear.
 *
 * @param pieces oldest first
 */
record Lookback(List<ThinnedSpan> pieces) {
    static final Lookback EMPTY = new Lookback(List.of());

    /** Readings of a signal in a horizon: the fewest that a horizon ever has. */
    static final int READINGS = 200;

    private static final double WHOLE_HORIZONS = 1.5;

    /** Half a horizon stays of every so many, for so many horizons. */
    private static final double SAMPLED_EVERY = 4;

    private static final double SAMPLED_HORIZONS = 12;

    /** The readings from one time up to another, by signal. */
    record ThinnedSpan(double from, double until, Map<String, Series> signals) {}

    static Lookback of(List<StoredPiece> stored) {
        return new Lookback(ModelCodec.map(stored, it -> {
            Map<String, Series> signals = new TreeMap<>();
            it.times()
                    .forEach((name, times) -> signals.put(
                            name,
                            new Series(times, Objects.requireNonNull(it.values().get(name)))));
            return new ThinnedSpan(it.from(), it.until(), signals);
        }));
    }

    List<StoredPiece> stored() {
        return ModelCodec.map(pieces, it -> {
            StoredPiece piece = new StoredPiece(it.from, it.until, new TreeMap<>(), new TreeMap<>());
            it.signals.forEach((name, series) -> {
                piece.times().put(name, series.times());
                piece.values().put(name, series.values());
            });
            return piece;
        });
    }

    /** With the readings of a run before a time, which are about to be forgotten. */
    Lookback plus(Variables variables, Run held, double until, double horizon) {
        double whole = until - WHOLE_HORIZONS * horizon;
        double from = Math.max(Math.max(until(), held.start()), whole);
        if (from >= until) {
            return this;
        }
        int most = (int) Math.ceil(READINGS * (until - from) / horizon);
        Map<String, Series> signals = new TreeMap<>();
        for (int s = 0; s < held.states().size(); s++) {
            Series state = held.states().get(s);
            signals.put(
                    variables.states().get(s),
                    thinned(state, state.firstFrom(from), state.firstFrom(until), most, null));
        }
        for (int u = 0; u < held.inputs().size(); u++) {
            Series input = held.inputs().get(u).readings();
            signals.put(
                    variables.inputs().get(u),
                    thinned(
                            input,
                            Math.max(0, input.firstFrom(Math.nextUp(from)) - 1),
                            input.firstFrom(until),
                            most,
                            held.inputs().get(u).shape()));
        }
        List<ThinnedSpan> kept = new ArrayList<>();
        for (ThinnedSpan piece : pieces) {
            if (piece.until > whole
                    || (piece.until > until - SAMPLED_HORIZONS * horizon && isSampled(piece, horizon))) {
                kept.add(piece);
            }
        }
        kept.add(new ThinnedSpan(from, until, signals));
        return new Lookback(kept);
    }

    private static boolean isSampled(ThinnedSpan piece, double horizon) {
        double cycle = SAMPLED_EVERY * horizon;
        return piece.until - cycle * Math.floor(piece.until / cycle) < Math.max(horizon / 2, piece.until - piece.from);
    }

    /**
     * One of each few readings. An input is averaged instead, since the plant has felt all of it.
     *
     * @param shape null for a state
     */
    private static Series thinned(Series series, int from, int to, int most, @Nullable InputShape shape) {
        int block = Math.max(1, Math.round((float) (to - from) / most));
        int size = Math.max(0, (to - from + block - 1) / block);
        Series thinned = new Series(new double[size], new double[size]);
        for (int i = 0; i < size; i++) {
            int first = from + i * block;
            int end = shape == null ? first + 1 : Math.min(first + block, to);
            for (int at = first; at < end; at++) {
                thinned.values()[i] += series.values()[at] / (end - first);
            }
            thinned.times()[i] = shape == InputShape.HOLD
                    ? series.times()[first]
                    : (series.times()[first] + series.times()[end - 1]) / 2;
        }
        return thinned;
    }

    private double until() {
        return pieces.isEmpty() ? Double.NEGATIVE_INFINITY : pieces.get(pieces.size() - 1).until;
    }

    /** A signal's readings here, and then those that are still held. */
    Series before(String signal, Series held) {
        double start = held.size() == 0 ? Double.POSITIVE_INFINITY : held.times()[0];
        List<Series> all = Stream.concat(
                        pieces.stream()
                                .flatMap(piece -> Stream.ofNullable(piece.signals.get(signal)))
                                .map(it -> it.slice(0, it.firstFrom(start))),
                        Stream.of(held))
                .toList();
        return Series.of(
                all.stream().flatMapToDouble(it -> Arrays.stream(it.times())).toArray(),
                all.stream().flatMapToDouble(it -> Arrays.stream(it.values())).toArray());
    }

    Run before(Variables variables, Run held) {
        return new Run(
                IntStream.range(0, held.states().size())
                        .mapToObj(s ->
                                before(variables.states().get(s), held.states().get(s)))
                        .toList(),
                IntStream.range(0, held.inputs().size())
                        .mapToObj(u -> new InputCurve(
                                before(
                                        variables.inputs().get(u),
                                        held.inputs().get(u).readings()),
                                held.inputs().get(u).shape()))
                        .toList());
    }
}
