package io.odestream.solver.internal.storage.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.odestream.solver.Identifier;
import io.odestream.solver.data.Recording;
import io.odestream.solver.data.Sample;
import io.odestream.solver.fixtures.Moment;
import io.odestream.solver.fixtures.Spring;
import io.odestream.solver.fixtures.Story;
import io.odestream.solver.internal.estimation.horizon.StructuredSolver;
import io.odestream.solver.internal.storage.stored.StoredIdentifier;
import io.odestream.solver.internal.streaming.supervision.AssetMonitor;
import io.odestream.solver.model.Alert;
import io.odestream.solver.settings.Alerting;
import io.odestream.solver.settings.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;

class CheckpointTest {
    @Test
    void defaultsLeaveNoFingerprintSoANewSettingDisturbsNothing() {
        assertThat(Fingerprint.of(Settings.builder().build())).isEmpty();
        assertThat(Fingerprint.of(Spring.SETTINGS.toBuilder()
                        .alerting(Alerting.builder().minChange(0.2).build())
                        .build()))
                .isEqualTo(Map.of("states", "[x, v]", "inputs", "[u]"));
    }

    @Test
    void everySettingThatShapesTheModelIsInTheFingerprint() {
        assertThat(Fingerprint.of(Moment.INFORMED.settings()))
                .containsOnlyKeys(
                        "states",
                        "inputs",
                        "orders",
                        "terms",
                        "library",
                        "require",
                        "forbid",
                        "bound",
                        "balance",
                        "horizon",
                        "stride",
                        "elements",
                        "noise",
                        "max-variation",
                        "baseline x'",
                        "baseline v'");
    }

    @Test
    void termsAreFoundByNameInALibraryOfAnotherOrderAndSize() {
        Recording recording =
                Spring.changing(170, Story.during(104, 1e9), "0.2 s*x^2").recording();
        Identifier original = new Identifier(Spring.SETTINGS);
        IntStream.range(0, 2000).forEach(row -> original.accept(recording.sample(row)));
        Settings other = Spring.SETTINGS.toBuilder()
                .terms(List.of("x^3", "u", "sin(x)", "v*x", "poly:3"))
                .build();
        StoredIdentifier stored = Checkpoint.read(original.checkpoint(), Spring.SETTINGS);

        AssetMonitor moved = new AssetMonitor(other, plant -> StructuredSolver.STANDARD, stored);

        Story.Outcome expected = new Story.Outcome(IntStream.range(2000, 4250)
                .boxed()
                .flatMap(row -> original.accept(recording.sample(row)).stream())
                .toList());
        Story.Outcome actual = new Story.Outcome(IntStream.range(2000, 4250)
                .boxed()
                .flatMap(row -> moved.accept(recording.sample(row)).stream())
                .toList());
        assertThat(actual.kinds()).isEqualTo(expected.kinds()).contains(Alert.Kind.STRUCTURE_CHANGED);
        Story.terms(expected.updates().get(0).model())
                .forEach((name, term) -> assertThat(
                                Story.terms(actual.updates().get(0).model())
                                        .get(name)
                                        .coefficient())
                        .isCloseTo(term.coefficient(), within(1e-8)));
    }

    @Test
    void formatOneUnderOtherSettingsLearnsAgainAndKeepsItsIncidentNumbers() throws IOException {
        byte[] bytes;
        try (InputStream in = new GZIPInputStream(
                Files.newInputStream(Path.of("src/test/resources/checkpoints/format-1/suspect.gz")))) {
            bytes = in.readAllBytes();
        }

        Identifier identifier =
                Identifier.restore(Spring.SETTINGS.toBuilder().order(2).build(), bytes);

        assertThat(identifier.resumed()).isFalse();
        assertThat(new Story.Outcome(identifier.accept(new Sample(500, List.of("x"), new double[] {0}))).alerts())
                .extracting(Alert::kind, Alert::incident)
                .contains(tuple(Alert.Kind.UNEXPLAINED_CHANGE, 1));
    }
}
