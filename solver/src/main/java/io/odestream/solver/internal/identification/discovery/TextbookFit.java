package io.odestream.solver.internal.identification.discovery;

import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.validation.History;
import io.odestream.solver.internal.identification.criterion.Merit;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Status;
import java.util.List;

/**
 * What a search found.
 *
 * @param solved the problem over all the data, at its optimum
 * @param evidence on all usable candidates there
 * @param exact whether the data are just what the model and noise would give; otherwise the model is an approximation
 * @param inflation how many times more the coefficients vary between horizons than noise explains; 1 if exact
 * @param unexplained the largest share of a state's variance, noise aside, that held-out prediction misses
 * @param poor the states whose own prediction is too poor to trust
 * @param cutShort whether the search ran out of its budget
 */
public record TextbookFit(
        Dataset data,
        HorizonProblem solved,
        double elementLength,
        Evidence evidence,
        boolean exact,
        double inflation,
        double unexplained,
        History history,
        Model model,
        List<String> poor,
        boolean cutShort) {

    public int[] terms() {
        return solved.terms();
    }

    /** Whether the equations need no disturbances. */
    public boolean undisturbed() {
        return data.isUndisturbed(solved.noise());
    }

    /** Whether the final solve failed, so that these equations are not to be published as converged or tracked. */
    public boolean failed() {
        return model.notes().contains(Advice.NOT_SOLVED);
    }

    /**
     * As a model of all the readings, of which it may have used only some.
     *
     * @param parameters its coefficients, and the constants inside its terms
     */
    public Merit merit(Dataset all, int parameters) {
        return HorizonMerit.of(all, data, solved, parameters, exact && model.status() != Status.POOR_FIT);
    }

    public boolean isThinned() {
        return data.isThinned();
    }

    /** Whether all the readings leave nothing but sensor noise. */
    public boolean explainsAll() {
        return exact && undisturbed() && !isThinned() && model.status() != Status.POOR_FIT;
    }

    public boolean converged() {
        return model.status() == Status.CONVERGED;
    }
}
