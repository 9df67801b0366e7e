package io.odestream.solver.internal.identification.responses;

import io.odestream.solver.internal.identification.laws.Criterion;
import io.odestream.solver.internal.identification.laws.FittedLaw;
import io.odestream.solver.internal.identification.laws.Inquiry;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds one state's response to other signals. */
public final class Responses {
    private Responses() {}

    /**
     * The best response by the criterion: the one with the greatest likelihood, or the one that runs best.
     * Null if the readings are too few.
     *
     * @param dynamic whether it may have dead times and hidden states
     */
    public static @Nullable FittedLaw find(
            Inquiry inquiry, String state, Features features, boolean dynamic, double operations) {
        ResponseProblem problem = ResponseProblem.of(inquiry, state, features, dynamic);
        if (problem == null) {
            return null;
        }
        List<FittedLaw> rivals = new ArrayList<>();
        Structure start = Structure.empty(features);
        // A free run finds the gross dynamics from nothing, where a load would hide slow ones. Feedback misleads it.
        if (!problem.feedback()) {
            ResponseSearch running = new ResponseSearch(problem, ErrorModel.MISFIT, start, operations / 2);
            running.linear();
            running.curved();
            rivals.add(finished(running));
            start = running.best().structure();
        }
        ResponseSearch likely = new ResponseSearch(problem, ErrorModel.NOISE, start, operations / 2);
        likely.linear();
        likely.curved();
        return better(finished(likely), rivals, Criterion.of(inquiry));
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
            ResponseProblem problem, Structure structure, double spellingLag, Criterion criterion, double operations) {
        Function<ErrorModel, FittedLaw> fit = errors -> {
            ResponseSearch search = new ResponseSearch(problem, errors, structure, operations);
            search.retime();
            return new Verdict(search).law(spellingLag);
        };
        return better(
                fit.apply(ErrorModel.NOISE),
                problem.feedback() ? List.of() : List.of(fit.apply(ErrorModel.MISFIT)),
                criterion);
    }
}
