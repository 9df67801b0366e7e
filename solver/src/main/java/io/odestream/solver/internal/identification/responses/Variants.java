package io.odestream.solver.internal.identification.responses;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The structures that are one change away from another, in families of which only the most promising member is fitted. */
record Variants(Observations data, Features features) {
    /** Time constants and frequencies are tried this factor apart, which a refinement bridges. */
    private static final double LAG_STEP = 3;

    private static final double FREQUENCY_STEP = 1.35;

    /** Wide enough for a resonance to show from the nearest frequency that is tried. */
    private static final double FIRST_DAMPING = 0.15;

    /** Dead times are tried at every sample until this share of their length is more. */
    private static final double DEAD_TIME_STEP = 0.06;

    /** One kind of change. */
    interface Family {
        List<Structure> of(Structure structure);
    }

    /** Those that change the hidden states. Their routes are chosen anew. */
    List<Family> ofDynamics() {
        List<Family> families = new ArrayList<>(List.of(
                this::withSeriesLag,
                this::withSideLag,
                this::withOtherIntegration,
                this::withResonance,
                this::withLagsRinging,
                this::withFewerResonances));
        IntStream.range(0, Structure.LAGS)
                .forEach(lag -> families.add(it -> it.constants()[lag] > 0 ? withoutLag(it, lag) : List.of()));
        return families;
    }

    /** A lag on every route, which takes over as much of the dead times. */
    private List<Structure> withSeriesLag(Structure structure) {
        int lag = freeLag(structure);
        return withSideLag(structure).stream()
                .map(it -> shifted(it, -it.constants()[lag])
                        .withRoutes(it.routes().stream().map(route -> route.withLags(route.lags() | 1 << lag))))
                .toList();
    }

    private List<Structure> withSideLag(Structure structure) {
        int lag = freeLag(structure);
        return lag < 0
                ? List.of()
                : timeConstants().mapToObj(time -> structure.with(lag, time)).toList();
    }

    /** Those that keep their routes: with lags made equal or set apart, and with a slow echo of a route. */
    List<Family> ofLags() {
        return List.of(this::withEqualLags, this::withUnequalLags, this::withSlowEcho);
    }

    private List<Structure> withEqualLags(Structure structure) {
        int[] lags = structure.lags();
        return IntStream.range(1, lags.length)
                .mapToObj(i -> {
                    double between = Math.sqrt(
                            structure.constants()[lags[i - 1]] * structure.constants()[lags[i]]);
                    return structure.changed(
                            features,
                            (n, place, value) ->
                                    place == structure.owner(lags[i - 1]) || place == structure.owner(lags[i])
                                            ? between
                                            : value);
                })
                .filter(it -> it.inUse(features).length < structure.inUse(features).length)
                .toList();
    }

    private List<Structure> withUnequalLags(Structure structure) {
        return Arrays.stream(structure.lags())
                .filter(lag -> structure.owner(lag) != lag)
                .mapToObj(lag -> structure
                        .with(lag, structure.constants()[lag] / FREQUENCY_STEP)
                        .with(structure.owner(lag), structure.constants()[lag] * FREQUENCY_STEP))
                .toList();
    }

    /** A slow store shows first by settling from its start, which gives a choice of routes no reason to pass it. */
    private List<Structure> withSlowEcho(Structure structure) {
        int lag = freeLag(structure);
        return structure.routes().stream()
                .filter(route -> lag >= 0
                        && !structure.integrates()
                        && features.get(route.feature()).degree() == 1)
                .map(route -> structure
                        .with(lag, data.longestStretch() / LAG_STEP)
                        .withRoutes(Stream.concat(
                                structure.routes().stream(), Stream.of(route.withLags(route.lags() | 1 << lag))))
                        .withLevel(features))
                .toList();
    }

    private List<Structure> withoutLag(Structure structure, int lag) {
        return List.of(
                structure.withoutLag(lag),
                shifted(structure.withoutLag(lag), structure.constants()[lag]));
    }

    private List<Structure> withOtherIntegration(Structure structure) {
        if (structure.integrates()) {
            return withSeriesLag(structure.integrating(false));
        }
        List<Structure> variants = new ArrayList<>(List.of(structure.integrating(true)));
        for (int lag : structure.lags()) {
            variants.add(variants.get(variants.size() - 1).withoutLag(lag));
        }
        return structure.resonances() > 0 ? List.of() : variants;
    }

    private List<Structure> withResonance(Structure structure) {
        Structure bare = structure.integrating(false);
        for (int lag : structure.lags()) {
            bare = bare.withoutLag(lag);
        }
        Structure base = bare;
        return structure.resonances() == Structure.RESONANCES
                ? List.of()
                : DoubleStream.iterate(
                                ConstantLimits.slowestResonance(data),
                                it -> it < Math.PI / data.grid().step(),
                                it -> it * FREQUENCY_STEP)
                        .mapToObj(frequency -> base.withResonance(structure.resonances(), frequency, FIRST_DAMPING))
                        .toList();
    }

    /** Two lags as a resonance. Lags that come out equal are a sign of one. */
    private List<Structure> withLagsRinging(Structure structure) {
        int[] lags = structure.lags();
        return IntStream.range(
                        1, structure.integrates() || structure.resonances() == Structure.RESONANCES ? 0 : lags.length)
                .mapToObj(i -> structure
                        .withoutLag(lags[i - 1])
                        .withoutLag(lags[i])
                        .withResonance(
                                structure.resonances(),
                                Math.max(
                                        ConstantLimits.slowestResonance(data),
                                        1
                                                / Math.sqrt(structure.constants()[lags[i - 1]]
                                                        * structure.constants()[lags[i]])),
                                Math.sqrt(0.5)))
                .toList();
    }

    /** Without one resonance, or with two lags in its place. */
    private List<Structure> withFewerResonances(Structure structure) {
        List<Structure> variants = new ArrayList<>();
        int last = structure.resonances() - 1;
        for (int r = 0; r <= last; r++) {
            Structure fewer = structure
                    .withResonance(r, structure.frequency(last), structure.damping(last))
                    .withResonance(last, 0, 0);
            variants.add(fewer);
            for (double factor : new double[] {2, 0.5}) {
                int lag = freeLag(fewer);
                if (lag >= 0) {
                    fewer = fewer.with(lag, factor / structure.frequency(r))
                            .withRoutes(fewer.routes().stream().map(route -> route.withLags(route.lags() | 1 << lag)));
                    variants.add(fewer);
                }
            }
        }
        return variants;
    }

    /** Every dead time of one variable. If it has no route yet, it gets those that the others have. */
    List<Structure> ofDeadTime(Structure structure, int variable) {
        boolean drives = structure.routes().stream()
                .anyMatch(route -> features.get(route.feature()).formula().uses(variable));
        Stream<Route> others = Stream.concat(
                structure.routes().stream()
                        .filter(route -> features.get(route.feature()).degree() > 0),
                Stream.of(new Route(0, 0, 0)));
        Structure driven = drives
                ? structure
                : structure.withRoutes(Stream.concat(
                        structure.routes().stream(),
                        others.flatMap(
                                other -> IntStream.range(0, features.all().size())
                                        .filter(feature ->
                                                features.get(feature).formula().uses(variable))
                                        .limit(1)
                                        .mapToObj(feature -> new Route(feature, other.lags(), other.derivative())))));
        double sample = data.grid().step();
        return DoubleStream.concat(
                        DoubleStream.of(sample / 2),
                        DoubleStream.iterate(
                                        1,
                                        it -> it * sample <= ConstantLimits.longestDeadTime(data),
                                        it -> it + Math.max(1, Math.floor(DEAD_TIME_STEP * it)))
                                .map(samples -> samples * sample))
                .mapToObj(time -> driven.withDeadTime(variable, time))
                .toList();
    }

    /** Whether a dead time that is tried lies next to one that there is. */
    boolean areNeighbours(double tried, double present) {
        return present > 0 && Math.abs(tried - present) < Math.max(data.grid().step(), DEAD_TIME_STEP * present);
    }

    List<Structure> withOneRouteFewer(Structure structure) {
        return structure.routes().stream()
                .map(gone -> structure
                        .withRoutes(structure.routes().stream().filter(route -> !route.equals(gone)))
                        .pruned(features))
                .toList();
    }

    private Structure shifted(Structure structure, double by) {
        Structure shifted = structure;
        for (int variable : features.delayable()) {
            shifted = structure.deadTime(variable) > 0
                    ? shifted.withDeadTime(
                            variable, Math.max(structure.deadTime(variable) / 10, structure.deadTime(variable) + by))
                    : shifted;
        }
        return shifted;
    }

    private DoubleStream timeConstants() {
        return DoubleStream.iterate(
                data.grid().step() / 2, time -> time < data.longestStretch() / 2, time -> time * LAG_STEP);
    }

    private static int freeLag(Structure structure) {
        return IntStream.range(0, Structure.LAGS)
                .filter(lag -> structure.constants()[lag] == 0)
                .findFirst()
                .orElse(-1);
    }
}
