package io.odestream.solver.settings;

import io.odestream.solver.model.TermRef;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What first principles say about a plant.
 *
 * @param libraries candidate terms of single states, in place of the common ones
 * @param bounds on coefficients. A sign is a bound at zero, and a known coefficient is a range of one value
 * @param stateBounds on the estimated states; these need the Ipopt solver
 */
public record Knowledge(
        Map<String, List<String>> libraries,
        List<TermRef> required,
        List<TermRef> forbidden,
        List<Bound> bounds,
        List<Balance> balances,
        Map<String, Range> stateBounds) {
    public static final Knowledge NONE = new Knowledge(Map.of(), List.of(), List.of(), List.of(), List.of(), Map.of());

    public Knowledge {
        libraries = Collections.unmodifiableMap(new TreeMap<>(libraries));
        required = List.copyOf(required);
        forbidden = List.copyOf(forbidden);
        bounds = List.copyOf(bounds);
        balances = List.copyOf(balances);
        stateBounds = Collections.unmodifiableMap(new TreeMap<>(stateBounds));
    }

    /** The values that one coefficient may take. */
    public record Bound(TermRef term, Range range) {}

    /** A linear equality between coefficients: the sum of weight times coefficient is {@code total}. */
    public record Balance(List<Share> shares, double total) {
        public Balance {
            shares = List.copyOf(shares);
        }
    }

    /** One coefficient's part in a balance. */
    public record Share(double weight, TermRef term) {}

    /** A builder that holds the defaults. */
    public static Builder builder() {
        return NONE.toBuilder();
    }

    /** A builder that holds these values. */
    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Collects values; each method sets the component of the same name. */
    public static final class Builder {
        private Map<String, List<String>> libraries;
        private List<TermRef> required;
        private List<TermRef> forbidden;
        private List<Bound> bounds;
        private List<Balance> balances;
        private Map<String, Range> stateBounds;

        private Builder(Knowledge from) {
            libraries = from.libraries;
            required = from.required;
            forbidden = from.forbidden;
            bounds = from.bounds;
            balances = from.balances;
            stateBounds = from.stateBounds;
        }

        public Builder libraries(Map<String, List<String>> value) {
            libraries = value;
            return this;
        }

        public Builder required(List<TermRef> value) {
            required = value;
            return this;
        }

        public Builder forbidden(List<TermRef> value) {
            forbidden = value;
            return this;
        }

        public Builder bounds(List<Bound> value) {
            bounds = value;
            return this;
        }

        public Builder balances(List<Balance> value) {
            balances = value;
            return this;
        }

        public Builder stateBounds(Map<String, Range> value) {
            stateBounds = value;
            return this;
        }

        public Knowledge build() {
            return new Knowledge(libraries, required, forbidden, bounds, balances, stateBounds);
        }
    }
}
