package io.odestream.solver.internal.identification.responses;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Of the many sets of routes that give one response, the one whose forms all differ and whose gains cancel least. */
final class StandardShape {
    /** Two spellings of one response leave squares that are within this share of each other. */
    private static final double ROUNDING = 1e-6;

    private StandardShape() {}

    static FittedResponse of(GainFit fit, Structure structure) {
        FittedResponse best = fit.of(withDistinctForms(withSortedLags(structure)));
        double same = (1 + ROUNDING) * best.squares();
        for (int feature : best.structure().routes().stream()
                .mapToInt(Route::feature)
                .distinct()
                .toArray()) {
            best = withOtherLags(best.structure(), feature).stream()
                    .map(fit::of)
                    .filter(other -> other.squares() <= same)
                    .min(Comparator.comparingDouble(other -> size(other, feature)))
                    .orElse(best);
        }
        return best;
    }

    private static double size(FittedResponse response, int feature) {
        return IntStream.range(0, response.gains().length)
                .filter(r -> response.structure().routes().get(r).feature() == feature)
                .mapToDouble(r -> Math.abs(response.gains()[r]))
                .sum();
    }

    /** The same response with its lags in the order of their time constants, the slowest first. */
    private static Structure withSortedLags(Structure structure) {
        int[] lags = structure.lags();
        double[] sorted = structure.constants().clone();
        for (int place = 0; place < Structure.LAGS; place++) {
            sorted[place] = place < lags.length ? structure.constants()[lags[place]] : 0;
        }
        return new Structure(structure.integrates(), sorted, structure.routes())
                .withRoutes(structure.routes().stream()
                        .map(route -> route.withLags(IntStream.range(0, lags.length)
                                .filter(place -> route.passes(lags[place]))
                                .map(place -> 1 << place)
                                .sum())));
    }

    /**
     * The same responses by routes whose forms all differ. Two that pass as many lags differ in one, and span what the quicker
     * of them and a route through the lags of both do.
     */
    private static Structure withDistinctForms(Structure structure) {
        List<Route> waiting = new ArrayList<>(structure.routes());
        List<Route> kept = new ArrayList<>();
        while (!waiting.isEmpty()) {
            Route route = Collections.min(
                    waiting,
                    Comparator.comparingInt((Route it) -> Integer.bitCount(it.lags()))
                            .thenComparingDouble(it -> slowness(structure, it)));
            waiting.remove(route);
            Optional<Route> twin = kept.stream()
                    .filter(it -> it.withLags(0).equals(route.withLags(0))
                            && Integer.bitCount(it.lags()) == Integer.bitCount(route.lags()))
                    .findFirst();
            if (twin.isEmpty()) {
                kept.add(route);
            } else if (!twin.get().equals(route)) {
                waiting.add(route.withLags(route.lags() | twin.get().lags()));
            }
        }
        return structure.withRoutes(kept.stream().sorted(Comparator.comparingInt(Route::feature)));
    }

    /** The structures in which each route of one feature passes as many lags as it does here, though perhaps others. */
    private static List<Structure> withOtherLags(Structure structure, int feature) {
        List<Route> routes = structure.routes();
        List<Structure> variants = List.of(structure);
        for (int r = 0; r < routes.size(); r++) {
            int place = r;
            Route route = routes.get(r);
            List<Route> ways = route.feature() != feature
                    ? List.of(route)
                    : structure
                            .ways(feature)
                            .filter(way -> way.derivative() == route.derivative()
                                    && Integer.bitCount(way.lags()) == Integer.bitCount(route.lags()))
                            .toList();
            variants = variants.stream()
                    .flatMap(it -> ways.stream()
                            .map(way -> it.withRoutes(IntStream.range(0, routes.size())
                                    .mapToObj(
                                            i -> i == place ? way : it.routes().get(i)))))
                    .toList();
        }
        return variants;
    }

    private static double slowness(Structure structure, Route route) {
        return IntStream.range(0, Structure.LAGS)
                .filter(route::passes)
                .mapToDouble(lag -> structure.constants()[lag])
                .sum();
    }
}
