package io.odestream.solver.internal.identification.responses;

import io.odestream.solver.internal.algebra.terms.TermSets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    private final Allowance allowance;
    private RouteChoice choice;
    private FittedResponse best;
    private double least;

    /** The work that a search has left, in multiplications. */
    static final class Allowance {
        private double left;

        Allowance(double operations) {
            left = operations;
        }

        void spend(double operations) {
            left -= operations;
        }
    }

    ResponseSearch(ResponseProblem problem, ErrorModel errors, Structure start, double operations) {
        this.problem = problem;
        this.errors = errors;
        allowance = new Allowance(operations);
        choice = new RouteChoice(
                problem,
                errors,
                new GainFit(new Columns(problem.data(), problem.features(), allowance::spend), Load.NONE),
                1);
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
    void linear() {
        descend(choice.highestDegree());
    }

    /** Admits all features. */
    void curved() {
        int highest = problem.features().all().stream()
                .mapToInt(Features.Feature::degree)
                .max()
                .orElse(0);
        choice = new RouteChoice(problem, errors, choice.fit(), highest);
        if (highest > 1 && consider(best)) {
            settle(highest);
            descend(highest);
        }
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

    private void descend(int degree) {
        boolean changed = true;
        for (int round = 0; round < MOST_ROUNDS && changed; round++) {
            Variants variants = new Variants(problem.data(), problem.features());
            changed = consider(best);
            for (Variants.Family family : problem.dynamic() ? variants.ofDynamics() : List.<Variants.Family>of()) {
                boolean taken = tryBestOf(family.of(best.structure()), it -> choice.choose(it, List.of()));
                // The first dynamics change so much that the next would be judged on wrong dead times.
                if (taken && round == 0) {
                    tryDeadTimes(variants);
                    settle(degree);
                }
                changed |= taken;
            }
            changed |= tryDeadTimes(variants);
            for (Variants.Family family : problem.dynamic() ? variants.ofLags() : List.<Variants.Family>of()) {
                changed |= tryBestOf(family.of(best.structure()), choice.fit()::of);
            }
            changed |= tryBestOf(variants.withOneRouteFewer(best.structure()), choice.fit()::of);
            settle(degree);
        }
    }

    private boolean tryDeadTimes(Variants variants) {
        boolean changed = false;
        for (int variable : problem.features().delayable()) {
            changed |= tryBestOf(variants.ofDeadTime(best.structure(), variable), choice.fit()::of);
            changed |= tryBestOf(List.of(best.structure().withDeadTime(variable, 0)), choice.fit()::of);
        }
        return changed;
    }

    private boolean tryBestOf(List<Structure> variants, Function<Structure, FittedResponse> roughFit) {
        return allowance.left > 0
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
        columns =
                seen.rows() == columns.data.rows() ? columns : new Columns(seen, problem.features(), allowance::spend);
        GainFit fit = new GainFit(columns, errors.load(new GainFit(columns, choice.fit().load), best));
        choice = new RouteChoice(problem, errors, fit, degree);
        best = Refinement.of(fit, fit.of(best.structure()), BRIEF);
        least = choice.judgedCost(best);
    }
}
