package io.odestream.solver.internal.streaming.online;

import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * The equations that one attempt at learning has found, of whatever kind.
 *
 * @param terms what two exact proposals in the textbook form must share to agree
 * @param forms the same for other kinds
 * @param hopeless whether the next search would fail as well, should these not be trusted
 * @param data that they rest on
 * @param span the time that those cover
 * @param horizon in which they would be tracked
 * @param agreementNeeded the proposals in a row that it takes to trust them
 * @param converge starts tracking them
 * @param setAside the states that are to be inputs instead, should these not be trusted
 */
record Proposal(
        Model model,
        boolean exact,
        int[] terms,
        String forms,
        boolean hopeless,
        Dataset data,
        double span,
        double horizon,
        int agreementNeeded,
        Supplier<Move> converge,
        Supplier<List<String>> setAside) {

    boolean agreesWith(Learning last) {
        return !exact || (Arrays.equals(terms, last.terms()) && forms.equals(last.forms()));
    }

    /** The horizons of data that it takes to trust exact equations, or an approximation. */
    static double horizonsNeeded(boolean exact) {
        return (exact ? 1 : 2) * LearningSchedule.FEWEST_HORIZONS;
    }
}
