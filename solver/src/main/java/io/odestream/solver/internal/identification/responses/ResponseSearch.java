package io.odestream.solver.internal.identification.responses;

import io.odestream.solver.internal.algebra.terms.TermSets;
import io.odestream.solver.internal.identification.discovery.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;

/** Descends to the response with the least cost, one change of structure at a time. It serves one thread. */
final class ResponseSearch {
    /** Iterations that judge a variant, and that finish the one that is taken. */
    private static final int BRIEF = 4;

    static final int THOROUGH = 20;

    /** Rounds over all variants; the third seldom changes anything. */
    private static final int MOST_ROUNDS = 5;

    /** A variant must gain this much to be another response, rather than the same one refined further. */
    private static final double LEAST_GAIN = 0.5;

    private final ResponseProblem problem;
    private final ErrorModel errors;
    private final Budget budget;
    private RouteChoice choice;
    private FittedResponse best;
    private double least;
    private boolean firstRound;

    ResponseSearch(ResponseProblem problem, ErrorModel errors, Structure start, Budget budget) {
        this.problem = problem;
        this.errors = errors;
        this.budget = budget;
        choice = new RouteChoice(
                problem, errors, new GainFit(new Columns(problem.data(), problem.features()), Load.NONE), 1);
        best = start.routes().isEmpty()
                ? choice.choose(start, List.of())
                : choice.fit().of(start);
        settle(1);
    }

    RouteChoice choice() {
        return choice;
    }

    FittedResponse best() {
        return best;
    }

    /** Finds the dynamics with the features admitted so far: at first the linear ones, as powers can stand in for lags. */
    void descend() {
        descend(choice.highestDegree());
    }

    /** Admits all features, and returns whether the best response is then another. */
    boolean admitPowers() {
        int highest = problem.features().all().stream()
                .mapToInt(Features.Feature::degree)
                .max()
                .orElse(0);
        choice = new RouteChoice(problem, errors, choice.fit(), highest);
        boolean changed = highest > 1 && consider(best);
        if (changed) {
            settle(highest);
        }
        return changed;
    }

    /** Puts the best response in its standard shape. */
    void tidy() {
        best = StandardShape.of(choice.fit(), best.structure());
    }

    /** Keeps the routes, and seeks their dead times anew. */
    void retime() {
        Variants variants = new Variants(problem.data(), problem.features());
        for (int pass = 0; pass < 2; pass++) {
            for (int variable : TermSets.where(
                    problem.features().delayable(), it -> best.structure().deadTime(it) > 0)) {
                cheapest(variants.ofDeadTime(best.structure(), variable), choice.fit()::of)
                        .map(rough -> Refinement.of(choice.fit(), rough, BRIEF))
                        .ifPresent(this::take);
            }
            best = Refinement.of(choice.fit(), best, THOROUGH);
            settle(1);
        }
    }

    /** Makes the changes in turn, round after round, until each has failed on the best response. */
    private void descend(int degree) {
        Variants variants = new Variants(problem.data(), problem.features());
        List<BooleanSupplier> changes = new ArrayList<>(List.of(() -> consider(best)));

        if (problem.dynamic()) {
            variants.ofDynamics().forEach(family -> changes.add(() -> tryDynamics(family, variants, degree)));
            Arrays.stream(problem.features().delayable())
                    .forEach(variable -> changes.add(() -> tryDeadTimes(variants, variable)));
            variants.ofLags()
                    .forEach(family -> changes.add(() -> tryBestOf(family.of(best.structure()), choice.fit()::of)));
        }
        changes.add(() -> tryBestOf(variants.withOneRouteFewer(best.structure()), choice.fit()::of));
        for (int failed = 0, turn = 0; failed < changes.size() && turn < MOST_ROUNDS * changes.size(); turn++) {
            firstRound = turn < changes.size();
            failed = changes.get(turn % changes.size()).getAsBoolean() ? 0 : failed + 1;
            if (failed == changes.size() || (turn + 1) % changes.size() == 0) {
                settle(degree);
            }
        }
    }

    /** The first dynamics change so much that the next would be judged on wrong dead times. */
    private boolean tryDynamics(Variants.Family family, Variants variants, int degree) {
        boolean taken = tryBestOf(family.of(best.structure()), it -> choice.choose(it, List.of()));
        if (taken && firstRound) {
            Arrays.stream(problem.features().delayable()).forEach(variable -> tryDeadTimes(variants, variable));
            settle(degree);
        }
        return taken;
    }

    private boolean tryDeadTimes(Variants variants, int variable) {
        double present = best.structure().deadTime(variable);
        // From beside the present dead time a refinement would only lead back to it.
        boolean moved = budget.remains()
                && cheapest(variants.ofDeadTime(best.structure(), variable), choice.fit()::of)
                        .filter(rough -> rough.squares() < best.squares()
                                || !variants.areNeighbours(rough.structure().deadTime(variable), present))
                        .map(this::consider)
                        .orElse(false);
        return tryBestOf(List.of(best.structure().withDeadTime(variable, 0)), choice.fit()::of) || moved;
    }

    private boolean tryBestOf(List<Structure> variants, Function<Structure, FittedResponse> roughFit) {
        return budget.remains()
                && cheapest(variants, roughFit).map(this::consider).orElse(false);
    }

    /** A variant whose routes shun the dynamics that it adds does not count. */
    private Optional<FittedResponse> cheapest(List<Structure> variants, Function<Structure, FittedResponse> roughFit) {
        return variants.stream()
                .flatMap(variant -> Stream.of(roughFit.apply(variant))
                        .filter(rough -> variant.order() < best.structure().order()
                                || rough.structure().order() == variant.order()))
                .filter(rough -> !rough.structure().isSameAs(best.structure()))
                .map(rough -> Map.entry(rough, choice.cost(rough)))
                .min(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }

    /** Refines a response and chooses its routes again, and takes it if it is then the best. */
    private boolean consider(FittedResponse rough) {
        GainFit fit = choice.fit();
        FittedResponse refined = Refinement.of(fit, rough, BRIEF);
        if (!Double.isFinite(refined.squares())) {
            return false;
        }
        List<double[]> slopes = fit.linearise(refined).slopes();
        FittedResponse other =
                choice.choose(refined.structure(), slopes.subList(refined.gains().length, slopes.size()));
        if (!other.structure().routes().equals(refined.structure().routes())) {
            other = Refinement.of(fit, other, BRIEF);
            refined = choice.cost(other) < choice.cost(refined) ? other : refined;
        }
        return take(refined);
    }

    private boolean take(FittedResponse rival) {
        boolean better = choice.judgedCost(rival) < least - LEAST_GAIN;
        if (better) {
            best = Refinement.of(choice.fit(), rival, THOROUGH);
            least = choice.judgedCost(best);
        }
        return better;
    }

    /** Brings the readings that are used and the load up to date with the best response. */
    private void settle(int degree) {
        Columns columns = choice.fit().columns;
        Observations seen = problem.data().after(best.structure().longestDeadTime(problem.features()));
        columns = seen.rows() == columns.data.rows() ? columns : new Columns(seen, problem.features());
        GainFit fit = new GainFit(columns, errors.load(new GainFit(columns, choice.fit().load), best));
        choice = new RouteChoice(problem, errors, fit, degree);
        best = Refinement.of(fit, fit.of(best.structure()), BRIEF);
        least = choice.judgedCost(best);
    }
}
