package io.odestream.solver.internal.identification.discovery;

import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Likelihood;
import io.odestream.solver.internal.estimation.validation.Whiteness;
import io.odestream.solver.internal.identification.criterion.Merit;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Terms that have been fitted to some of the readings, on some mesh and under some model of the errors. It serves one thread. */
final class CandidateModel {
    private final Dataset data;
    private final int[] usable;
    private final double elementLength;
    private final Likelihood fit;
    private final @Nullable Trajectory nearest;
    private final boolean cutShort;
    private @Nullable Boolean exact;

    /** @param usable the terms that it was chosen from */
    CandidateModel(Dataset data, int[] usable, double elementLength, Likelihood fit) {
        this(data, usable, elementLength, fit, null, false);
    }

    private CandidateModel(
            Dataset data,
            int[] usable,
            double elementLength,
            Likelihood fit,
            @Nullable Trajectory nearest,
            boolean cutShort) {
        this.data = data;
        this.usable = usable;
        this.elementLength = elementLength;
        this.fit = fit;
        this.nearest = nearest;
        this.cutShort = cutShort;
    }

    CandidateModel with(Likelihood other) {
        return new CandidateModel(data, usable, elementLength, other, nearest, cutShort);
    }

    /** Another fit as an approximation, which may lie further from the readings than this one. */
    CandidateModel approximatedBy(Likelihood other) {
        return new CandidateModel(data, usable, elementLength, other, solved().guess(), cutShort);
    }

    CandidateModel cutShortIf(boolean budgetEnded) {
        return budgetEnded ? new CandidateModel(data, usable, elementLength, fit, nearest, true) : this;
    }

    /** The same terms fitted to other readings or on another mesh. */
    CandidateModel refitted(Dataset readings, double length, LikelihoodSearch search) {
        Trajectory mesh = readings.mesh(length).following(solved().scheme(), solved().guess());
        return new CandidateModel(
                readings,
                usable,
                length,
                search.refit(solved().startingAt(mesh, solved().coefficients())),
                null,
                cutShort);
    }

    Dataset data() {
        return data;
    }

    int[] usable() {
        return usable;
    }

    double elementLength() {
        return elementLength;
    }

    Likelihood fit() {
        return fit;
    }

    HorizonProblem solved() {
        return fit.optimum();
    }

    /** The estimate that is closest to the readings, where this is an approximation. */
    Optional<Trajectory> nearest() {
        return Optional.ofNullable(nearest);
    }

    /** Whether its search ran out of its budget. */
    boolean cutShort() {
        return cutShort;
    }

    boolean isUndisturbed() {
        return data.isUndisturbed(solved().noise());
    }

    /** The variance of its disturbances, as a multiple of another's. */
    double disturbanceOver(CandidateModel other) {
        double[] spread = other.solved().noise().spread();
        return solved().noise().power(spread) / other.solved().noise().power(spread);
    }

    /** Whether the readings are just what it and its noise would give. */
    boolean isExact() {
        if (exact == null) {
            // Disturbances can stand in for the terms that an unfinished search has not reached.
            exact = !fit.failed()
                    && nearest == null
                    && (!cutShort || isUndisturbed())
                    && Whiteness.holds(solved())
                    && !Assessment.history(data, solved()).isScattered();
        }
        return exact;
    }

    /** Whether nothing but sensor noise is left. */
    boolean explainsAll() {
        return isUndisturbed() && isExact();
    }

    /** As a model of all the readings, of which it may have used only some. */
    Merit merit(Dataset all) {
        return HorizonMerit.of(all, data, solved(), fit.terms().length, isExact());
    }
}
