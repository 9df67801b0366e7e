package io.odestream.app.internal.assets;

import io.odestream.solver.data.Sample;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Samples as bytes. Signals are listed only where they change, and each name is spelt once and then numbered. */
final class StoredSamples {
    /** In place of the number of a sample's signals, which the limit on them keeps below this. */
    private static final int SAME_SIGNALS = 0xFF;

    /** Numbers take two bytes, so after this many names they start again. */
    private static final int MOST_NAMES = 0xFFFF;

    private StoredSamples() {}

    static void write(DataOutputStream out, Collection<Sample> samples) throws IOException {
        out.writeInt(samples.size());
        Map<String, Integer> numbers = new HashMap<>();
        List<String> signals = List.of();
        for (Sample sample : samples) {
            boolean renamed = !sample.signals().equals(signals);
            signals = sample.signals();
            out.writeByte(renamed ? signals.size() : SAME_SIGNALS);
            for (int s = 0; renamed && s < signals.size(); s++) {
                writeName(out, signals.get(s), numbers);
            }
            out.writeDouble(sample.time());
            for (double value : sample.values()) {
                out.writeDouble(value);
            }
        }
    }

    static List<Sample> read(Stored.FieldStream in) throws IOException {
        List<Sample> samples = new ArrayList<>();
        List<String> spelt = new ArrayList<>();
        List<String> signals = List.of();
        for (int left = in.readInt(); left > 0; left--) {
            int count = in.readUnsignedByte();
            if (count != SAME_SIGNALS) {
                String[] names = new String[count];
                for (int s = 0; s < count; s++) {
                    names[s] = in.format() == 1 ? in.readUTF() : readName(in, spelt);
                }
                signals = List.of(names);
            }
            double time = in.readDouble();
            double[] values = new double[signals.size()];
            for (int s = 0; s < values.length; s++) {
                values[s] = in.readDouble();
            }
            samples.add(new Sample(time, signals, values));
        }
        return samples;
    }

    private static void writeName(DataOutputStream out, String name, Map<String, Integer> numbers) throws IOException {
        if (numbers.size() == MOST_NAMES) {
            numbers.clear();
        }
        int next = numbers.size();
        Integer known = numbers.putIfAbsent(name, next);
        out.writeShort(known == null ? next : known);
        if (known == null) {
            out.writeUTF(name);
        }
    }

    private static String readName(Stored.FieldStream in, List<String> spelt) throws IOException {
        if (spelt.size() == MOST_NAMES) {
            spelt.clear();
        }
        int number = in.readUnsignedShort();
        if (number == spelt.size()) {
            spelt.add(in.readUTF());
        }
        return spelt.get(number);
    }
}
