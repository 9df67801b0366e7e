package io.odestream.benchmarks.ablation;

import io.odestream.solver.SignalAnalysis;
import io.odestream.solver.model.SignalDescription.Kind;
import io.odestream.solver.settings.Settings;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/** The cases for the thresholds of the relations, the sensors, the intake, the supervision and the preview. */
final class WatchCases {
    private WatchCases() {}

    /** One story, told with the noise of some seeds. */
    record SeededStory(String name, LongFunction<WatchVerdict> story, List<Integer> seeds) {}

    static List<AblationCase> all() {
        Stream<AblationCase> streams = Stream.concat(RelationCases.families().stream(), SensorCases.families().stream())
                .flatMap(family -> family.seeds.stream()
                        .map(seed -> new AblationCase(
                                "watch/" + family.name + "/" + seed,
                                () -> family.story.apply(seed).fault())));
        return Stream.concat(streams, previews()).toList();
    }

    private static Stream<AblationCase> previews() {
        return Stream.of(
                preview("coarse-ramp", Kind.MOVING, row -> Math.floor(20 * Math.sin(row / 300.0)) / 10),
                preview("quick-cycle", Kind.MOVING, row -> Math.rint(2 * Math.sin(row / 4.0)) + 0.5),
                preview("rising-set-point", Kind.SET_POINT, row -> Math.floor(row / 200.0)),
                preview(
                        "set-at-odd-times",
                        Kind.SET_POINT,
                        row -> row % 97 == 0 || row % 61 == 0 ? Math.sin(row) : Double.NaN));
    }

    /** A signal beside one that is noise must be told as of a kind. */
    private static AblationCase preview(String name, Kind kind, IntToDoubleFunction signal) {
        return new AblationCase(
                "preview/" + name,
                () -> SignalAnalysis.describe(
                                Settings.builder().build(),
                                WatchPlants.pair(1, 900)
                                        .spoil("b", (row, value) -> signal.applyAsDouble(row))
                                        .samples())
                        .stream()
                        .filter(it -> it.signal().equals("b") && it.kind() != kind)
                        .findFirst()
                        .map(it -> "takes it for " + it.kind() + " in place of " + kind));
    }
}
