package io.odestream.solver.internal.streaming.relations;

import static io.odestream.solver.internal.streaming.relations.RelationThresholds.UNEASY;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that has been learnt from one history: a watch for each signal that can have a relation.
 *
 * @param inputs what the inputs have done, and the signals that move like inputs
 * @param exempt why other signals have no watch
 */
record RelationSet(List<SignalWatch> watches, List<InputRange> inputs, Map<Integer, Exemption> exempt) {
    static final RelationSet EMPTY = new RelationSet(List.of(), List.of(), Map.of());

    @Nullable
    SignalWatch watchOf(int signal) {
        for (SignalWatch watch : watches) {
            if (watch.signal() == signal) {
                return watch;
            }
        }
        return null;
    }

    boolean isInput(int signal) {
        return inputs.stream().anyMatch(input -> input.signal() == signal);
    }

    /** The highest score of any signal. */
    double score() {
        double score = 0;
        for (SignalWatch watch : watches) {
            score = Math.max(score, watch.score());
        }
        return score;
    }

    /** The watches whose peak is beyond its limit, the highest first. */
    List<SignalWatch> broken() {
        return beyond(1);
    }

    /** Those and the ones that have come near it. */
    List<SignalWatch> uneasy() {
        return beyond(UNEASY);
    }

    private List<SignalWatch> beyond(double score) {
        return watches.stream()
                .filter(watch -> watch.peak() >= score)
                .sorted(Comparator.comparingDouble(SignalWatch::peak).reversed())
                .toList();
    }

    /** Why a signal that is not an input is not watched, as a sentence; null if it is. */
    @Nullable
    String whyUnwatched(int signal) {
        SignalWatch watch = watchOf(signal);
        if (watch == null) {
            return exempt.getOrDefault(signal, Exemption.SPARSE).reason;
        }
        return watch.isBlind() ? "It has had no usable reading of late, or a signal that it depends on has not." : null;
    }
}
