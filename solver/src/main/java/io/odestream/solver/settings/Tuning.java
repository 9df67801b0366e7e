package io.odestream.solver.settings;

import io.odestream.solver.data.BadInputException;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Overrides of what is otherwise worked out from the data. Null means "work it out".
 *
 * @param horizon the length of time that one solve covers
 * @param stride the time between solves
 * @param elements finite elements in a horizon
 * @param noise the standard deviation of single sensors
 * @param maxVariation the coefficient of variation above which the thresholder drops a term
 * @param penalty the weight λ of the paper's penalty on coefficients; above 0 it needs the Ipopt solver
 * @param l1Share the share ρ of that penalty that is ℓ1; the rest is ℓ2
 */
public record Tuning(
        @Nullable Double horizon,
        @Nullable Double stride,
        @Nullable Integer elements,
        Map<String, Double> noise,
        @Nullable Double maxVariation,
        double penalty,
        double l1Share) {
    public static final Tuning AUTOMATIC = new Tuning(null, null, null, Map.of(), null, 0, 1);

    public Tuning {
        noise = Collections.unmodifiableMap(new TreeMap<>(noise));
        Checks.positive("horizon", horizon);
        Checks.positive("stride", stride);
        Checks.positive("max-variation", maxVariation);
        noise.forEach((signal, level) -> Checks.positive("the noise of \"" + signal + "\"", level));
        Checks.within("penalty", penalty, 0, Double.MAX_VALUE);
        Checks.within("l1-share", l1Share, 0, 1);
        if (elements != null) {
            Checks.within("elements", elements, 2, Limits.ELEMENTS_PER_HORIZON);
        }
        if (horizon != null && stride != null && stride > horizon) {
            throw new BadInputException(
                    "the stride " + stride + " is longer than the horizon " + horizon + ", which would skip data");
        }
    }

    /** A builder that holds the defaults. */
    public static Builder builder() {
        return AUTOMATIC.toBuilder();
    }

    /** A builder that holds these values. */
    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Collects values; each method sets the component of the same name. */
    public static final class Builder {
        private @Nullable Double horizon;
        private @Nullable Double stride;
        private @Nullable Integer elements;
        private Map<String, Double> noise;
        private @Nullable Double maxVariation;
        private double penalty;
        private double l1Share;

        private Builder(Tuning from) {
            horizon = from.horizon;
            stride = from.stride;
            elements = from.elements;
            noise = from.noise;
            maxVariation = from.maxVariation;
            penalty = from.penalty;
            l1Share = from.l1Share;
        }

        public Builder horizon(@Nullable Double value) {
            horizon = value;
            return this;
        }

        public Builder stride(@Nullable Double value) {
            stride = value;
            return this;
        }

        public Builder elements(@Nullable Integer value) {
            elements = value;
            return this;
        }

        public Builder noise(Map<String, Double> value) {
            noise = value;
            return this;
        }

        public Builder maxVariation(@Nullable Double value) {
            maxVariation = value;
            return this;
        }

        public Builder penalty(double value) {
            penalty = value;
            return this;
        }

        public Builder l1Share(double value) {
            l1Share = value;
            return this;
        }

        public Tuning build() {
            return new Tuning(horizon, stride, elements, noise, maxVariation, penalty, l1Share);
        }
    }
}
