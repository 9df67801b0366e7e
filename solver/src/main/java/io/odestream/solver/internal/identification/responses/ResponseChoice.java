package io.odestream.solver.internal.identification.responses;

import io.odestream.solver.internal.identification.criterion.Criterion;
import io.odestream.solver.internal.identification.discovery.Budget;
import io.odestream.solver.internal.identification.laws.FittedLaw;
import io.odestream.solver.internal.identification.laws.Inquiry;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds one state's response to other signals. */
public final class ResponseChoice {
    /** With so many readings for each independent error, their noise adds little to the chance in a comparison. */
    private static final double ROWS_PER_ERROR = 6;

    private ResponseChoice() {}

    /**
     * The best response by the criterion: the one with the greatest likelihood, or the one that runs best.
     * Null if the readings are too few.
     *
     * @param dynamic whether it may have dead times and hidden states
     */
    public static @Nullable FittedLaw find(
            Inquiry inquiry, String state, Features features, boolean dynamic, Budget budget) {
        ResponseProblem problem = ResponseProblem.of(inquiry, state, features, dynamic);
        if (problem == null) {
            return null;
        }
        Criterion criterion = inquiry.criterion();
        // A free run finds the gross dynamics from nothing, where a load would hide slow ones. Feedback misleads it.
        List<FittedLaw> running = problem.feedback() ? List.of() : running(problem, budget.share(0.5));
        Stream<Structure> starts = running.isEmpty()
                ? Stream.of(Structure.empty(features))
                : running.stream().map(ResponseChoice::structureOf);
        FittedLaw likely = criterion
                .best(starts.map(start -> likeliest(problem, start, budget)), FittedLaw::merit)
                .orElseThrow();
        return better(likely, running, criterion);
    }

    private static FittedLaw likeliest(ResponseProblem problem, Structure start, Budget budget) {
        ResponseSearch search = new ResponseSearch(problem, ErrorModel.NOISE, start, budget);
        search.descend();
        // It counts only if it is exact, and a free run has by now found the dynamics that powers bring out.
        if (search.admitPowers() && (problem.feedback() || new Verdict(search).isExact())) {
            search.descend();
        }
        return finished(search);
    }

    /** An integrator follows any slow movement, and a descent that has taken one seldom gets away, so one without it is made too. */
    private static List<FittedLaw> running(ResponseProblem problem, Budget budget) {
        FittedLaw first = finished(descended(problem, budget));
        return structureOf(first).integrates() && budget.remains()
                ? List.of(first, finished(descended(problem.withoutIntegrator(), budget)))
                : List.of(first);
    }

    private static Structure structureOf(FittedLaw fitted) {
        return ((ResponseLaw) fitted.law()).structure();
    }

    /** The structure is sought on no more readings than its errors have use for, and then fitted to all. */
    private static ResponseSearch descended(ResponseProblem problem, Budget budget) {
        Structure start = Structure.empty(problem.features());
        double readings = problem.data().count();
        int stride = (int) (readings / (ROWS_PER_ERROR * Criterion.independentErrors(readings)));
        ResponseSearch search =
                new ResponseSearch(stride > 1 ? problem.thinned(stride) : problem, ErrorModel.MISFIT, start, budget);
        search.descend();
        if (search.admitPowers()) {
            search.descend();
        }
        return stride > 1
                ? new ResponseSearch(problem, ErrorModel.MISFIT, search.best().structure(), budget)
                : search;
    }

    /** The likelihood of a response that is not exact favours the next step over the long run. */
    private static FittedLaw better(FittedLaw likely, List<FittedLaw> running, Criterion criterion) {
        return criterion
                .best(
                        Stream.concat(Stream.of(likely).filter(it -> it.merit().exact()), running.stream()),
                        FittedLaw::merit)
                .orElse(likely);
    }

    private static FittedLaw finished(ResponseSearch search) {
        search.tidy();
        Structure structure = search.best().structure();
        double spellingLag = structure.resonances() == 0
                ? 1
                : new BigDecimal(1 / structure.frequency(0), new MathContext(2)).doubleValue();
        return new Verdict(search).law(spellingLag);
    }

    /** The best fit of a structure's routes. */
    static FittedLaw retimed(
            ResponseProblem problem, Structure structure, double spellingLag, Criterion criterion, Budget budget) {
        Function<ErrorModel, FittedLaw> fit = errors -> {
            ResponseSearch search = new ResponseSearch(problem, errors, structure, budget);
            search.retime();
            return new Verdict(search).law(spellingLag);
        };
        return better(
                fit.apply(ErrorModel.NOISE),
                problem.feedback() ? List.of() : List.of(fit.apply(ErrorModel.MISFIT)),
                criterion);
    }
}
