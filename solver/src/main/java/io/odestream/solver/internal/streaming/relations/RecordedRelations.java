package io.odestream.solver.internal.streaming.relations;

import io.odestream.solver.data.BadInputException;
import io.odestream.solver.data.Recording;
import io.odestream.solver.data.Sample;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.Statistics;
import io.odestream.solver.model.Relation;
import io.odestream.solver.settings.Limits;
import io.odestream.solver.settings.Settings;
import java.util.Arrays;
import java.util.List;

/** The relations in a recording, which show the signals that belong together. */
public final class RecordedRelations {
    private RecordedRelations() {}

    /** From the first rows, as many as a stream would learn from. */
    public static List<Relation> of(Settings settings, Recording recording) {
        RowHistory history = new RowHistory();
        for (int row = 0; row < Math.min(recording.times().length, RelationBank.MOST_ROWS); row++) {
            Sample sample = recording.sample(row);
            history.add(new RowGrid.Line(
                    sample.time(),
                    Arrays.stream(sample.values())
                            .map(value -> Series.isReading(value) ? value : Double.NaN)
                            .toArray()));
        }
        if (recording.signals().size() > Limits.SIGNALS) {
            throw new BadInputException(
                    "the data have more than the limit of " + Limits.SIGNALS + " signals; choose some with --states");
        }
        List<String> names = recording.signals();
        double tick = Statistics.median(Statistics.steps(recording.times()));
        return new RelationLearner(
                        new Lesson(history, history.size(), signal -> false),
                        RelationSet.EMPTY,
                        settings.alerting(),
                        signal -> settings.inputs().contains(names.get(signal)),
                        signal -> false)
                .learn(signal -> true, RelationLearner.Plan.SEARCH_ALL, history.size()).watches().stream()
                        .map(watch -> watch.published(names, tick))
                        .toList();
    }
}
