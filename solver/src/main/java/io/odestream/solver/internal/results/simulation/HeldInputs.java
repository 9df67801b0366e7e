package io.odestream.solver.internal.results.simulation;

import io.odestream.solver.data.Recording;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.Statistics;
import io.odestream.solver.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Says where a simulation goes on without readings of an input. */
public final class HeldInputs {
    private HeldInputs() {}

    /** A sentence for each input whose readings end earlier than their longest gap can explain. */
    public static List<String> notes(Model model, Recording recording) {
        double[] times = recording.times();
        List<String> notes = new ArrayList<>();
        for (String input : model.inputs()) {
            double[] read = Series.of(times, recording.column(input)).times();
            double last = read[read.length - 1];
            if (times[times.length - 1] - last
                    > Arrays.stream(Statistics.steps(read)).max().orElse(0)) {
                long rows = Arrays.stream(times).filter(time -> time > last).count();
                notes.add(
                        "The input %s has no readings in the last %d of %d rows, so it is held at its last reading there."
                                .formatted(input, rows, times.length));
            }
        }
        return notes;
    }
}
