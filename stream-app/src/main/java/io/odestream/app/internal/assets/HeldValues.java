package io.odestream.app.internal.assets;

import io.odestream.app.internal.feeds.Timing;
import io.odestream.solver.data.Sample;
import io.odestream.solver.settings.Limits;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Repeats the last value of each signal that reports by exception, until it is stale or its quality turns bad. */
final class HeldValues {
    private static final class LastValue {
        double lifetime;
        double time;
        double value = Double.NaN;
    }

    private final Map<String, LastValue> signals = new TreeMap<>();

    /** Notes which signals report by exception. That is known as they arrive, before they are put in order. */
    void note(Sample sample, Timing timing) {
        if (timing.hold().isEmpty() && signals.isEmpty()) {
            return;
        }
        for (String signal : sample.signals()) {
            double lifetime = timing.holdOf(signal);
            if (lifetime == 0) {
                signals.remove(signal);
            } else if (signals.size() < Limits.SIGNALS || signals.containsKey(signal)) {
                signals.computeIfAbsent(signal, unused -> new LastValue()).lifetime = lifetime;
            }
        }
    }

    /** The sample with the values that still stand added to it. Samples must come in order. */
    Sample fill(Sample sample) {
        if (signals.isEmpty()) {
            return sample;
        }
        List<String> names = new ArrayList<>(sample.signals());
        double[] values = Arrays.copyOf(sample.values(), names.size() + signals.size());
        signals.forEach((signal, held) -> {
            int index = sample.signals().indexOf(signal);
            if (index >= 0) {
                held.time = sample.time();
                held.value = values[index];
            } else if (!Double.isNaN(held.value) && sample.time() - held.time <= held.lifetime) {
                values[names.size()] = held.value;
                names.add(signal);
            }
        });
        return new Sample(sample.time(), names, Arrays.copyOf(values, names.size()));
    }

    void write(DataOutputStream out) throws IOException {
        out.writeByte(signals.size());
        for (Map.Entry<String, LastValue> signal : signals.entrySet()) {
            out.writeUTF(signal.getKey());
            out.writeDouble(signal.getValue().lifetime);
            out.writeDouble(signal.getValue().time);
            out.writeDouble(signal.getValue().value);
        }
    }

    static HeldValues read(DataInputStream in) throws IOException {
        HeldValues values = new HeldValues();
        for (int left = in.readUnsignedByte(); left > 0; left--) {
            LastValue held = new LastValue();
            values.signals.put(in.readUTF(), held);
            held.lifetime = in.readDouble();
            held.time = in.readDouble();
            held.value = in.readDouble();
        }
        return values;
    }
}
