package io.odestream.solver.internal.streaming.preview;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.internal.preparation.signals.Compression;
import io.odestream.solver.internal.preparation.signals.InputCurve;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.SignalProfile;
import io.odestream.solver.model.SignalDescription.Kind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tells what each signal is, from its tally of the whole recording and its habits in some passages. */
final class SignalClassifier {
    private final Census census;
    private final List<Passage> passages;
    private final Map<String, List<String>> outputs = new TreeMap<>();
    private final Set<String> stepping;

    SignalClassifier(Census census, List<Passage> passages) {
        this.census = census;
        this.passages = passages;
        Map<String, Integer> seen = new HashMap<>();
        for (Passage passage : passages) {
            if (passage.lesson().isTelling()) {
                passage.lesson().controllerOutputs().forEach((output, readings) -> {
                    if (2 * seen.merge(output, 1, Integer::sum) >= passages.size()) {
                        outputs.put(output, readings);
                    }
                });
            }
        }
        stepping = census.signals().stream().filter(this::steps).collect(Collectors.toSet());
    }

    Kind of(String signal) {
        SignalTally tally = census.tally(signal);
        if (whyDead(signal) != null) {
            return Kind.DEAD;
        } else if (tally.counts()) {
            return Kind.COUNTER;
        } else if (tally.isBit() || (tally.hasTwoValues() && stepping.contains(signal))) {
            return Kind.SWITCH;
        } else if (outputs.containsKey(signal)) {
            return Kind.CONTROLLER_OUTPUT;
        } else if (!tally.restsAtFewLevels() && isCompressed(signal)) {
            return Kind.COMPRESSED;
        } else if (stepping.contains(signal)) {
            return Kind.SET_POINT;
        }
        return passages.stream()
                        .map(passage -> passage.series(signal))
                        .anyMatch(series -> series.size() > 2 && SignalProfile.showsMovement(series))
                ? Kind.MOVING
                : Kind.STEADY;
    }

    /** A sentence; null if the signal is alive. One that is sent only when it is set may rightly be quiet. */
    @Nullable
    String whyDead(String signal) {
        SignalTally tally = census.tally(signal);
        if (tally.changes() == 0) {
            return tally.readings() == 0 ? "It has had no reading." : "It has not moved.";
        } else if (tally.isStuck()) {
            return "Its sensor is stuck by the end.";
        }
        return census.isSilent(signal) && !stepping.contains(signal) ? "Its readings stop before the end." : null;
    }

    /** The signals that a controller computes this one from; none if it is no controller's output. */
    List<String> controlled(String signal) {
        return outputs.getOrDefault(signal, List.of());
    }

    private boolean steps(String signal) {
        SignalTally tally = census.tally(signal);
        List<Passage> read = passages.stream()
                .filter(passage -> passage.lesson().has(signal))
                .toList();
        return tally.restsAtFewLevels()
                || (!tally.isPolledAndAlive()
                        && !read.isEmpty()
                        && read.stream().allMatch(passage -> passage.lesson().isCommanded(signal)));
    }

    /** A plant that is read without noise has corners where its inputs step, so those do not count. */
    private boolean isCompressed(String signal) {
        return passages.stream()
                .anyMatch(passage -> isCompressed(passage.series(signal), List.of())
                        && isCompressed(passage.series(signal), inputsBeside(signal, passage)));
    }

    private static boolean isCompressed(Series series, List<InputCurve> inputs) {
        return Compression.of(series, inputs).kind() != Compression.Kind.NONE;
    }

    private List<InputCurve> inputsBeside(String signal, Passage passage) {
        return stepping.stream()
                .filter(other -> !other.equals(signal))
                .map(passage::series)
                .filter(series -> series.size() > 0)
                .map(series -> new InputCurve(series, InputShape.HOLD))
                .toList();
    }
}
