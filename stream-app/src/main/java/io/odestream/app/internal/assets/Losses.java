package io.odestream.app.internal.assets;

import io.odestream.app.internal.feeds.Loss;
import io.odestream.solver.data.Sample;
import io.odestream.solver.settings.Limits;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Tells which signals lose much of their readings before the learner, and why. It holds only those that lose any. */
final class Losses {

    /** A signal is judged on so many readings, which is enough for their share not to flicker. */
    private static final int BLOCK = 64;

    /** One that has been in none of so many samples is no longer sent. */
    private static final int GONE = BLOCK * BLOCK;

    /** A warning starts above this share, and ends at half of it. */
    private static final double MOST = 0.5;

    /** A reading at a repeated time counts as so many, because it shows that the times of those kept are coarse too. */
    private static final int REPEAT_WEIGHT = 3;

    /** So many signals are named in a warning, and so many warnings given. */
    private static final int LISTED = 5;

    private static final String REPEATED_TIME = "they have the time of an earlier reading, so send finer timestamps"
            + " (Telegraf writes whole seconds unless its json_timestamp_units and precision are set)";

    private static final class LossCount {
        int dropped;
        int kept;
        String why = "";
        boolean warned;

        /** The asset's samples since the signal was last in one. */
        int absent;
    }

    private final Map<String, LossCount> signals = new TreeMap<>();

    void dropped(String signal, int readings, Supplier<String> why) {
        if (signals.size() <= Limits.SIGNALS || signals.containsKey(signal)) {
            LossCount tally = signals.computeIfAbsent(signal, unused -> new LossCount());
            if (tally.dropped == 0 && !tally.warned) {
                tally.why = why.get();
            }
            tally.dropped += readings;
            tally.absent = 0;
        }
    }

    void dropped(Sample sample, Supplier<String> why) {
        forEachReading(sample, signal -> dropped(signal, 1, why));
    }

    /** Counts a sample that is used, but for its readings of signals that have been read at its time already. */
    void taken(Sample sample, Predicate<String> isRepeat) {
        signals.values().forEach(tally -> tally.absent++);
        kept(Loss.WHOLE_SAMPLES);
        forEachReading(sample, signal -> {
            if (isRepeat.test(signal)) {
                dropped(signal, REPEAT_WEIGHT, () -> REPEATED_TIME);
            } else {
                kept(signal);
            }
        });
    }

    void taken(Sample sample) {
        if (!signals.isEmpty()) {
            taken(sample, signal -> false);
        }
    }

    /** Judges the signals that have had enough readings, and says whether that changed the warnings. */
    boolean judge() {
        boolean changed = false;
        for (Iterator<LossCount> all = signals.values().iterator(); all.hasNext(); ) {
            LossCount tally = all.next();
            int readings = tally.dropped + tally.kept;
            boolean gone = tally.absent > GONE;
            if (readings >= BLOCK || gone) {
                boolean much = !gone && tally.dropped > readings * (tally.warned ? MOST / 2 : MOST);
                changed |= much != tally.warned;
                tally.warned = much;
                tally.dropped = 0;
                tally.kept = 0;
                if (!much) {
                    all.remove();
                }
            }
        }
        return changed;
    }

    /** One for each cause. */
    List<String> warnings() {
        Map<String, List<String>> byCause = new LinkedHashMap<>();
        signals.forEach((signal, tally) -> {
            if (tally.warned) {
                byCause.computeIfAbsent(tally.why, unused -> new ArrayList<>()).add(signal);
            }
        });
        return byCause.entrySet().stream()
                .limit(LISTED)
                .map(cause -> "Many " + subject(cause.getValue()) + " are dropped: " + cause.getKey() + ".")
                .toList();
    }

    void write(DataOutputStream out) throws IOException {
        out.writeShort(signals.size());
        for (Map.Entry<String, LossCount> signal : signals.entrySet()) {
            out.writeUTF(signal.getKey());
            out.writeInt(signal.getValue().dropped);
            out.writeInt(signal.getValue().kept);
            out.writeUTF(signal.getValue().why);
            out.writeBoolean(signal.getValue().warned);
            out.writeInt(signal.getValue().absent);
        }
    }

    static Losses read(Stored.FieldStream in) throws IOException {
        Losses losses = new Losses();
        for (int left = in.readUnsignedShort(); left > 0; left--) {
            LossCount tally = new LossCount();
            losses.signals.put(in.readUTF(), tally);
            tally.dropped = in.readInt();
            tally.kept = in.readInt();
            tally.why = in.readUTF();
            tally.warned = in.readBoolean();
            tally.absent = in.readInt();
        }
        return losses;
    }

    private void kept(String signal) {
        LossCount tally = signals.get(signal);
        if (tally != null) {
            tally.kept++;
            tally.absent = 0;
        }
    }

    static void forEachReading(Sample sample, Consumer<String> action) {
        for (int s = 0; s < sample.values().length; s++) {
            if (!Double.isNaN(sample.values()[s])) {
                action.accept(sample.signals().get(s));
            }
        }
    }

    private static String subject(List<String> names) {
        return names.contains(Loss.WHOLE_SAMPLES)
                ? "samples"
                : "readings of " + String.join(", ", names.subList(0, Math.min(LISTED, names.size())))
                        + (names.size() > LISTED ? " and " + (names.size() - LISTED) + " more" : "");
    }
}
