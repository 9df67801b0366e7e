package io.odestream.solver.settings;

import io.odestream.solver.model.Model;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * When to alert.
 *
 * @param minChange the smallest relative change of a coefficient that is worth an alert
 * @param falseAlerts the budget: false alerts to accept in 10,000 quiet horizons
 * @param baseline a known-good model to compare with, in place of the first that converges
 * @param ranges the readings that single sensors can give; anything outside is a sensor fault
 * @param silence how long a signal may go without a reading; null to work it out from its usual spacing
 */
public record Alerting(
        double minChange,
        double falseAlerts,
        @Nullable Model baseline,
        Map<String, Range> ranges,
        @Nullable Double silence) {
    public static final Alerting DEFAULT = new Alerting(0.05, 0.1, null, Map.of(), null);

    public Alerting {
        ranges = Collections.unmodifiableMap(new TreeMap<>(ranges));
        Checks.within("min-change", minChange, 0, 10);
        Checks.within("false-alerts", falseAlerts, 1e-6, 1000);
        Checks.positive("silence", silence);
    }

    /** A builder that holds the defaults. */
    public static Builder builder() {
        return DEFAULT.toBuilder();
    }

    /** A builder that holds these values. */
    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Collects values; each method sets the component of the same name. */
    public static final class Builder {
        private double minChange;
        private double falseAlerts;
        private @Nullable Model baseline;
        private Map<String, Range> ranges;
        private @Nullable Double silence;

        private Builder(Alerting from) {
            minChange = from.minChange;
            falseAlerts = from.falseAlerts;
            baseline = from.baseline;
            ranges = from.ranges;
            silence = from.silence;
        }

        public Builder minChange(double value) {
            minChange = value;
            return this;
        }

        public Builder falseAlerts(double value) {
            falseAlerts = value;
            return this;
        }

        public Builder baseline(@Nullable Model value) {
            baseline = value;
            return this;
        }

        public Builder ranges(Map<String, Range> value) {
            ranges = value;
            return this;
        }

        public Builder silence(@Nullable Double value) {
            silence = value;
            return this;
        }

        public Alerting build() {
            return new Alerting(minChange, falseAlerts, baseline, ranges, silence);
        }
    }
}
