package io.odestream.solver.internal.identification.laws;

import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.identification.discovery.Means;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.storage.stored.StoredLaw;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Trace;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The equations of some states with every parameter set: the coefficients, the constants inside terms and the noise. It is
 * immutable, and knows its signals by name. Steps and covariances are in its own parameters, which need not be those shown.
 */
public interface Law {

    List<String> states();

    /** The equations with their standard errors, and no verdict on them. */
    Model model(double[][] covariance);

    /** What some readings say about a step in the parameters; null if it cannot be run on them. */
    @Nullable
    Trial trial(Inquiry inquiry);

    /**
     * What the law expects of each of its states' readings, as a prediction that does not follow a change.
     *
     * @param onset before this time the readings show how the unmeasured loads stood
     */
    List<Series> expected(Inquiry inquiry, double onset);

    Law moved(double[] step);

    /** Without the digits of its constants that readings with this information cannot feel. */
    Law rounded(double[][] information);

    /** For each parameter, the size that a change in it is a share of; 0 if it has none of its own. */
    double[] sizes();

    /** The same terms fitted to other readings, with their constants sought anew; null if those give no fit. */
    @Nullable
    FittedLaw refit(Inquiry inquiry, Means means);

    /** How long before its first reading a trial needs readings to begin. */
    double lead();

    /** The time in which the states answer to what drives them; infinite if the law does not say. */
    double responseTime();

    StoredLaw stored();

    /**
     * A law tried on some readings.
     *
     * @param freedom what the misfit comes to on average, if the law holds
     * @param worst the state that is furthest from its equation
     * @param traces of its states
     */
    record Trial(Evidence evidence, double freedom, String worst, Supplier<List<Trace>> traces) {}
}
