package io.odestream.app.internal.metrics;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Fit;
import io.odestream.solver.model.Phase;
import io.odestream.solver.model.Term;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The series of one asset. They are brought up to date when Prometheus asks, so the stream threads never pay for them.
 * A series that the asset no longer has a value for, like that of a dropped term, is removed.
 */
final class AssetSeries {
    /** No model that is worth reading has more; a provisional one may. */
    static final int TERMS_WITH_SERIES = 40;

    private final MeterRegistry registry;
    private final Tags asset;
    private final Activity activity;
    private final Meter samples;
    private final Map<LabelledGauge, Meter> gauges = new HashMap<>();
    private volatile Map<LabelledGauge, Double> values = Map.of();

    /** A gauge with the labels that it has besides the asset. */
    private record LabelledGauge(AssetGauge gauge, List<String> labels) {}

    AssetSeries(MeterRegistry registry, String name, Activity activity) {
        this.registry = registry;
        this.asset = Tags.of("asset", name);
        this.activity = activity;
        this.samples = FunctionCounter.builder("odestream.asset.samples", activity, Activity::samples)
                .description("Samples of the asset that this instance has received")
                .tags(asset)
                .register(registry);
    }

    /** Whether these are the series of that stay of the asset on this instance. */
    boolean follows(@Nullable Activity other) {
        return activity.equals(other);
    }

    void refresh(long nowMillis) {
        Map<LabelledGauge, Double> next = new HashMap<>();
        GaugeSink readings = (gauge, value, labels) -> next.put(new LabelledGauge(gauge, List.of(labels)), value);
        readings.add(AssetGauge.SAMPLE_AGE, activity.sampleAgeSeconds(nowMillis));
        for (Alert.Kind kind : Alert.Kind.values()) {
            activity.alertMillis(kind)
                    .ifPresent(millis -> readings.add(AssetGauge.LAST_ALERT, millis / 1e3, "kind", kind.name()));
        }
        for (String status : Activity.STATUSES) {
            readings.add(AssetGauge.STATUS, status.equals(activity.status()) ? 1 : 0, "status", status);
        }
        activity.halt()
                .ifPresent(halt ->
                        readings.add(AssetGauge.HALTED, 1, "status", halt.kind().name(), "reason", halt.reason()));
        for (Phase phase : Phase.values()) {
            readings.add(AssetGauge.PHASE, phase == activity.phase() ? 1 : 0, "phase", phase.name());
        }
        activity.incidents()
                .forEach((type, count) -> readings.add(AssetGauge.INCIDENTS, count.doubleValue(), type.labels()));
        readings.add(AssetGauge.WATCHED, activity.watched());
        readings.add(AssetGauge.UNWATCHED, activity.unwatched());
        readTerms(activity.equations(), readings);
        for (Fit fit : activity.fit()) {
            readings.add(AssetGauge.RMSE, fit.rmse(), "state", fit.state());
            readings.add(AssetGauge.R2, fit.r2(), "state", fit.state());
            readings.add(AssetGauge.NOISE, fit.noise(), "state", fit.state());
        }
        show(next);
    }

    void remove() {
        show(Map.of());
        registry.remove(samples);
    }

    private static void readTerms(List<Equation> equations, GaugeSink readings) {
        int count = 0;
        for (Equation equation : equations) {
            for (Term term : equation.terms()) {
                if (++count <= TERMS_WITH_SERIES) {
                    String[] labels = {"state", equation.state(), "term", term.form()};
                    readings.add(AssetGauge.COEFFICIENT, term.coefficient(), labels);
                    readings.add(AssetGauge.STD_ERROR, term.stdError(), labels);
                    readConstants(equation.state(), term, readings);
                    Term.Stability stability = term.stability();
                    if (stability != null) {
                        readings.add(AssetGauge.VARIATION, stability.variation(), labels);
                    }
                }
            }
        }
        readings.add(AssetGauge.TERMS, count);
    }

    private static void readConstants(String state, Term term, GaugeSink readings) {
        for (int c = 0; c < term.constants().size(); c++) {
            String[] labels = {"state", state, "term", term.form(), "constant", Integer.toString(c + 1)};
            readings.add(AssetGauge.CONSTANT, term.constants().get(c).value(), labels);
            readings.add(AssetGauge.CONSTANT_STD_ERROR, term.constants().get(c).stdError(), labels);
        }
    }

    private void show(Map<LabelledGauge, Double> next) {
        values = next;
        for (LabelledGauge gone : List.copyOf(gauges.keySet())) {
            if (!next.containsKey(gone)) {
                registry.remove(Objects.requireNonNull(gauges.remove(gone)));
            }
        }
        next.keySet().forEach(series -> gauges.computeIfAbsent(series, this::register));
    }

    private Meter register(LabelledGauge series) {
        return Gauge.builder(series.gauge().meter, () -> values.get(series))
                .description(series.gauge().help)
                .tags(asset.and(series.labels().toArray(String[]::new)))
                .register(registry);
    }

    private interface GaugeSink {
        void add(AssetGauge gauge, double value, String... labels);
    }
}
