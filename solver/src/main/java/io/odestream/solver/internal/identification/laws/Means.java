package io.odestream.solver.internal.identification.laws;

import io.odestream.solver.internal.estimation.horizon.HorizonSolver;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.identification.discovery.Search;
import io.odestream.solver.internal.identification.discovery.TextbookFit;
import io.odestream.solver.internal.identification.discovery.Work;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What a search may use.
 *
 * @param operations the {@link Budget} of each kind of model
 */
public record Means(Function<Plant, HorizonSolver> solvers, Work work, Search.Goal goal, double operations) {

    public Means with(Search.Goal other) {
        return new Means(solvers, work, other, operations);
    }

    /** With a share of the budget. */
    public Means share(double share) {
        return new Means(solvers, work, goal, share * operations);
    }

    public @Nullable TextbookFit search(Dataset data, IntPredicate allowed) {
        return Search.run(data, allowed, goal, solvers.apply(data.plant()), work, operations);
    }
}
