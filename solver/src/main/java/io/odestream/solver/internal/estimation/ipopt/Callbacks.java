package io.odestream.solver.internal.estimation.ipopt;

import com.sun.jna.Pointer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A program as the functions that Ipopt calls. It must stay reachable until the solve has ended. */
final class Callbacks {
    private final Program program;
    private final CInterface.OfPoint objective;
    private final CInterface.OfPoint gradient;
    private final CInterface.ConstraintValues residuals;
    private final CInterface.Jacobian jacobian;
    private final CInterface.Hessian hessian;
    private final CInterface.AfterIteration progress;
    private final Triplets jacobianPattern;
    private final Triplets hessianPattern;
    private int iterations;

    /** JNA would only log an exception from a callback, so it is kept here to be thrown later. */
    private @Nullable RuntimeException failure;

    Callbacks(Program program) {
        this.program = program;
        double[] start = program.unknowns().start();
        jacobianPattern = program.jacobian(start);
        hessianPattern = program.hessian(start, 0, new double[program.constraints()]);
        objective = (n, x, moved, out) ->
                answer(out, () -> new double[] {program.cost().value(x.getDoubleArray(0, n))});
        gradient = (n, x, moved, out) -> answer(out, () -> program.cost().gradient(x.getDoubleArray(0, n)));
        residuals = (n, x, moved, m, out) -> answer(out, () -> program.residuals(x.getDoubleArray(0, n)));
        jacobian = (n, x, moved, m, entries, rows, columns, out) -> out == null
                ? describe(jacobianPattern, rows, columns)
                : answer(out, () -> program.jacobian(x.getDoubleArray(0, n)).values());
        hessian = (n, x, moved, weight, m, multipliers, fresh, entries, rows, columns, out) -> out == null
                ? describe(hessianPattern, rows, columns)
                : answer(
                        out,
                        () -> program.hessian(x.getDoubleArray(0, n), weight, multipliers.getDoubleArray(0, m))
                                .values());
        progress = (mode, count) -> {
            iterations = count;
            return failure == null ? 1 : 0;
        };
    }

    /** Null if Ipopt refuses the program, as it does one with no elements. */
    @Nullable
    Pointer createProblem(CInterface library) {
        Unknowns unknowns = program.unknowns();
        double[] zeros = new double[program.constraints()];
        Pointer problem = library.CreateIpoptProblem(
                unknowns.count(),
                unknowns.lower(),
                unknowns.upper(),
                zeros.length,
                zeros,
                zeros,
                jacobianPattern.size(),
                hessianPattern.size(),
                0,
                objective,
                residuals,
                gradient,
                jacobian,
                hessian);
        if (problem != null) {
            library.SetIntermediateCallback(problem, progress);
        }
        return problem;
    }

    int iterations() {
        return iterations;
    }

    void rethrowFailure() {
        if (failure != null) {
            throw failure;
        }
    }

    private static int describe(Triplets pattern, Pointer rows, Pointer columns) {
        rows.write(0, pattern.rows(), 0, pattern.size());
        columns.write(0, pattern.columns(), 0, pattern.size());
        return 1;
    }

    /** Refuses values that are not finite, which could crash the linear solver; Ipopt then shortens its step. */
    private int answer(Pointer out, Supplier<double[]> evaluation) {
        try {
            double[] values = evaluation.get();
            for (double value : values) {
                if (!Double.isFinite(value)) {
                    return 0;
                }
            }
            out.write(0, values, 0, values.length);
            return 1;
        } catch (RuntimeException e) {
            failure = e;
            return 0;
        }
    }
}
