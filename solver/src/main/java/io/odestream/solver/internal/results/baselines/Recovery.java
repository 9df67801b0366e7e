package io.odestream.solver.internal.results.baselines;

import io.odestream.solver.model.Equation;
import java.util.List;

/**
 * A return of some signals to a {@link FormerBaseline}.
 *
 * @param before the equations until the return, and {@code after} those that hold again; none for relations
 */
public record Recovery(
        double onset, List<String> signals, double leftAt, List<Equation> before, List<Equation> after) {}
