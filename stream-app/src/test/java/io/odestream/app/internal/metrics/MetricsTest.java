package io.odestream.app.internal.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.MockClock;
import io.odestream.app.internal.fleet.Action;
import io.odestream.app.internal.fleet.DropReason;
import io.odestream.app.internal.fleet.Halt;
import io.odestream.app.internal.fleet.IncidentRecord;
import io.odestream.app.internal.page.Ponds;
import io.odestream.solver.data.InputShape;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Coverage;
import io.odestream.solver.model.Effort;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Phase;
import io.odestream.solver.model.Term;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class MetricsTest {
    private static final Ponds POND = Ponds.PLAIN;

    private final MockClock clock = new MockClock();

    @AutoClose
    private final Metrics metrics = new Metrics(new MetricsSettings(2), clock);

    @Test
    void countsTheWorkFromZero() {
        metrics.samples("pond", 100);
        metrics.dropped(DropReason.LATE);
        metrics.solved("pond", new Effort(2, 1, 7, 1), Duration.ofMillis(40).toNanos());
        metrics.lag(0, 300);
        metrics.event("pond", POND.change(1, 1, true));

        assertThat(lines())
                .contains(
                        "odestream_samples_total 100.0",
                        "odestream_asset_samples_total{asset=\"pond\"} 100.0",
                        "odestream_dropped_total{reason=\"LATE\"} 1.0",
                        "odestream_dropped_total{reason=\"MALFORMED\"} 0.0",
                        "odestream_solves_total 2.0",
                        "odestream_solver_iterations_total 7.0",
                        "odestream_solver_failures_total 1.0",
                        "odestream_solve_duration_seconds_bucket{work=\"search\",le=\"0.025\"} 0",
                        "odestream_solve_duration_seconds_bucket{work=\"search\",le=\"0.05\"} 1",
                        "odestream_lag_seconds_sum 0.3",
                        "odestream_alerts_total{kind=\"STRUCTURE_CHANGED\"} 1.0",
                        "odestream_alerts_total{kind=\"SENSOR_FAULT\"} 0.0")
                .anyMatch(line -> line.startsWith("jvm_memory_used_bytes"));
    }

    @Test
    void aTermKeepsItsSeriesWhileItsConstantMoves() {
        metrics.event("pond", POND.fed(1, 8));
        metrics.event("pond", POND.fed(2, 16));
        String labels = "state=\"prey\",term=\"delay(feed, ?)\"}";
        assertThat(lines())
                .contains(
                        "odestream_asset_coefficient{asset=\"pond\"," + labels + " 0.016",
                        "odestream_asset_constant{asset=\"pond\",constant=\"1\"," + labels + " 16.0",
                        "odestream_asset_constant_std_error{asset=\"pond\",constant=\"1\"," + labels + " 0.05");
    }

    @Test
    void aDroppedTermLosesItsSeries() {
        metrics.event("pond", POND.update(1, Phase.TRACKING, true));
        assertThat(lines())
                .contains(
                        "odestream_asset_coefficient{asset=\"pond\",state=\"prey\",term=\"prey^2\"} -5.0E-4",
                        "odestream_asset_terms{asset=\"pond\"} 5.0");

        metrics.event("pond", POND.update(2, Phase.SUSPECT, false));

        assertThat(lines())
                .noneMatch(line -> line.contains("prey^2"))
                .contains(
                        "odestream_asset_terms{asset=\"pond\"} 4.0",
                        "odestream_asset_phase{asset=\"pond\",phase=\"SUSPECT\"} 1.0",
                        "odestream_asset_phase{asset=\"pond\",phase=\"TRACKING\"} 0.0");
    }

    @Test
    void anAssetPastTheCapIsCountedAndGetsSeriesWhenAnotherLeaves() {
        metrics.arrived("first", POND.update(1, Phase.TRACKING, false));
        metrics.arrived("second", POND.update(1, Phase.TRACKING, false));
        metrics.scrape();
        metrics.arrived("third", POND.update(1, Phase.TRACKING, false));
        assertThat(lines())
                .noneMatch(line -> line.contains("\"third\""))
                .contains("odestream_assets{status=\"CONVERGED\"} 3.0", "odestream_assets_without_series 1.0");

        metrics.left("first");

        assertThat(lines())
                .noneMatch(line -> line.contains("\"first\""))
                .contains("odestream_asset_terms{asset=\"third\"} 4.0", "odestream_assets_without_series 0.0");
    }

    @Test
    void anAssetThatLeavesAndReturnsBetweenScrapesIsStillFollowed() {
        metrics.samples("pond", 5);
        metrics.scrape();
        metrics.left("pond");
        metrics.samples("pond", 2);

        assertThat(lines()).contains("odestream_asset_samples_total{asset=\"pond\"} 2.0");
    }

    @Test
    void aWideModelIsCutToTheCapButCountedWhole() {
        List<Term> terms = IntStream.range(0, 100)
                .mapToObj(n -> new Term("x^" + n, 1, 0.1))
                .toList();
        Model wide = Model.of(List.of(new Equation("x", 1, terms)), List.of(), InputShape.HOLD);
        metrics.event("wide", new ModelUpdate(1, Phase.LEARNING, 0, wide));

        assertThat(lines())
                .contains("odestream_asset_terms{asset=\"wide\"} 100.0")
                .filteredOn(line -> line.startsWith("odestream_asset_coefficient{"))
                .hasSize(AssetSeries.TERMS_WITH_SERIES);
    }

    @Test
    void silenceShowsByTheWallClock() {
        metrics.samples("silent", 1);
        clock.add(Duration.ofMinutes(10));
        metrics.samples("lively", 1);

        assertThat(lines())
                .contains(
                        "odestream_asset_sample_age_seconds{asset=\"silent\"} 600.0",
                        "odestream_asset_sample_age_seconds{asset=\"lively\"} 0.0",
                        "odestream_max_sample_age_seconds 600.0");
    }

    @Test
    void openIncidentsAreCountedPastTheCapAndUntilTheyCloseOrLeave() {
        IncidentRecord open = new IncidentRecord(
                1, IncidentRecord.State.OPEN, Alert.Kind.SENSOR_FAULT, "Stuck.", List.of("x"), 0, 1, 2, 2);
        String total = "odestream_open_incidents{kind=\"SENSOR_FAULT\",state=\"OPEN\"} ";
        List.of("a", "b", "c").forEach(asset -> metrics.incidents(asset, List.of(open, open)));
        assertThat(lines())
                .contains(total + "6.0")
                .filteredOn(line -> line.startsWith("odestream_asset_open_incidents"))
                .hasSize(2)
                .allMatch(line -> line.endsWith(" 2.0"));

        metrics.acted("a", new Action("id", 0, Action.Kind.ACCEPT, 0, 0, "", ""));
        metrics.incidents("a", List.of());
        metrics.incidents("b", List.of());
        metrics.left("c");

        assertThat(lines())
                .contains(total + "0.0", "odestream_actions_total{kind=\"ACCEPT\"} 1.0")
                .noneMatch(line -> line.startsWith("odestream_asset_open_incidents"));
    }

    @Test
    void anAssetIsUnwatchedUntilASignalIsAndWhileItIsHalted() {
        Model model = POND.update(1, Phase.TRACKING, false).model();
        Coverage some = new Coverage(
                List.of("prey", "fox"), List.of(new Coverage.Unwatched("weed", "It has not moved.")), List.of());
        metrics.samples("pond", 1);
        assertThat(lines()).contains("odestream_unwatched_assets{status=\"LEARNING\"} 1.0");

        metrics.event("pond", new ModelUpdate(1, Phase.TRACKING, 14, model, some));
        assertThat(lines())
                .contains("odestream_watched_signals 2.0", "odestream_unwatched_signals 1.0")
                .filteredOn(line -> line.startsWith("odestream_unwatched_assets"))
                .allMatch(line -> line.endsWith(" 0.0"));

        metrics.halted("pond", new Halt(Halt.Kind.PAUSED, "new seals"));
        assertThat(lines())
                .contains(
                        "odestream_unwatched_assets{status=\"PAUSED\"} 1.0",
                        "odestream_asset_watched_signals{asset=\"pond\"} 0.0");

        metrics.event("pond", new ModelUpdate(2, Phase.LEARNING, 0, model));
        assertThat(lines()).contains("odestream_unwatched_signals 3.0");
    }

    @Test
    void aNameCannotBreakOutOfItsLabel() {
        metrics.samples("a\"} 1\nforged{b=\"\\", 1);

        assertThat(lines())
                .noneMatch(line -> line.startsWith("forged"))
                .contains("odestream_asset_samples_total{asset=\"a\\\"} 1\\nforged{b=\\\"\\\\\"} 1.0");
    }

    private List<String> lines() {
        return metrics.scrape().lines().toList();
    }
}
