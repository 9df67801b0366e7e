package io.odestream.app.internal.files.samples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SpoolTest {
    @Property(seed = "3", tries = 100)
    void aSpoolSortsStablyAcrossBatches(
            @ForAll List<@IntRange(max = 30) Integer> times, @ForAll @IntRange(min = 1, max = 40) int batch)
            throws IOException {
        List<List<Double>> records = IntStream.range(0, times.size())
                .mapToObj(i -> List.of((double) times.get(i), (double) i))
                .toList();
        List<List<Double>> merged = new ArrayList<>();
        try (Spool spool = new Spool(2, batch)) {
            for (List<Double> record : records) {
                spool.add(new double[] {record.get(0), record.get(1)});
            }
            double[] record = new double[2];
            for (Spool.Cursor cursor = spool.cursor(); cursor.next(record); ) {
                merged.add(List.of(record[0], record[1]));
            }
        }
        assertThat(merged)
                .isEqualTo(records.stream()
                        .sorted(Comparator.comparing(record -> record.get(0)))
                        .toList());
    }
}
