package io.odestream.app.internal.feeds;

import io.odestream.app.internal.fleet.DropReason;
import io.odestream.solver.data.Sample;
import io.odestream.solver.settings.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Collects the readings of one sample. It is reused, and gives the same list of names for as long as they repeat. */
final class SampleBuilder {
    private final List<String> names = new ArrayList<>();
    private final double[] values = new double[Limits.SIGNALS];
    private final List<Loss> losses = new ArrayList<>();
    private List<String> previous = List.of();

    void clear() {
        names.clear();
        losses.clear();
    }

    boolean isEmpty() {
        return names.isEmpty();
    }

    void add(String signal, double value) {
        if (names.size() == Limits.SIGNALS) {
            throw new Unusable(
                    DropReason.OVER_LIMIT,
                    "a sample has more than " + Limits.SIGNALS
                            + " signals; list the wanted ones in the feed's signals");
        }
        values[names.size()] = value;
        names.add(signal);
    }

    /** Adds a blank in place of a reading of bad quality. */
    void blank(String signal, String why) {
        add(signal, Double.NaN);
        losses.add(new Loss(signal, 1, why));
    }

    /** Whether some readings were of bad quality, and no other has a value. */
    boolean isAllBad() {
        return !losses.isEmpty() && Arrays.stream(values, 0, names.size()).allMatch(Double::isNaN);
    }

    /** Reports the readings of bad quality. */
    void reportLosses(String asset, Contents contents) {
        for (int i = 0; i < losses.size(); i++) {
            Loss loss = losses.get(i);
            contents.drop(
                    DropReason.BAD_QUALITY,
                    "in \"" + NameRules.checked("a signal", loss.signal()) + "\", " + loss.why());
            contents.lose(asset, loss);
        }
    }

    Sample at(double time) {
        if (!previous.equals(names)) {
            names.forEach(name -> NameRules.checked("a signal", name));
            previous = List.copyOf(names);
        }
        return new Sample(time, previous, Arrays.copyOf(values, names.size()));
    }
}
