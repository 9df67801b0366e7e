package io.odestream.solver.internal.estimation.ipopt;

import com.sun.jna.Pointer;
import io.odestream.solver.internal.estimation.horizon.Solution.Termination;
import java.lang.ref.Reference;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The native library. It crashes when two threads are inside it, so a process solves one program at a time. */
final class Ipopt {
    /** A solve from a poor guess takes some tens of iterations; one that takes this many is not converging. */
    private static final int MAX_ITERATIONS = 200;

    private static final Map<String, Object> OPTIONS = Map.ofEntries(
            Map.entry("sb", "yes"),
            Map.entry("print_level", 0),
            Map.entry("option_file_name", ""),
            Map.entry("max_iter", MAX_ITERATIONS),
            // The program is scaled already.
            Map.entry("nlp_scaling_method", "none"),
            // Zero multipliers spare a factorisation, and make the first step a Gauss-Newton step.
            Map.entry("constr_mult_init_max", 0.0),
            // Solves start near their optimum, so the barrier starts low and bounds push the start only slightly.
            Map.entry("mu_init", 1e-5),
            Map.entry("bound_push", 1e-4),
            Map.entry("bound_frac", 1e-4),
            Map.entry("bound_relax_factor", 0.0),
            // The ordering QAMD suits a band with a few dense rows, and leaves little fill to make room for.
            Map.entry("mumps_pivot_order", 6),
            Map.entry("mumps_mem_percent", 100),
            // The search for a matching can take time that grows with the square of the elements.
            Map.entry("mumps_permuting_scaling", 0),
            // A step is refined only if its residual asks for it.
            Map.entry("min_refinement_steps", 0));

    /**
     * Discontinuous equations may have no exact solution on a mesh. Ipopt would hunt for one until it failed, so it is made to
     * take its steps and stop, by when only the nodes next to a switch still move.
     */
    private static final Map<String, Object> IF_DISCONTINUOUS = Map.of("accept_after_max_steps", 2, "max_iter", 15);

    /** A barrier leaves about its complementarity in the cost. Per bound, it may leave so many tolerances of χ². */
    private static final double BARRIER_COST = 1e3;

    /** Rounding keeps the complementarity from going much lower. */
    private static final double SMALLEST_COMPLEMENTARITY = 1e-13;

    private static final Object ONE_AT_A_TIME = new Object();
    private static @Nullable Ipopt installed;

    private final CInterface library;

    private Ipopt(CInterface library) {
        this.library = library;
    }

    record LastIterate(double[] point, int iterations, Termination termination) {}

    static synchronized Ipopt installed() {
        if (installed == null) {
            installed = new Ipopt(IpoptLoader.load(IpoptLoader.candidates(System.getenv())));
        }
        return installed;
    }

    LastIterate minimise(Program program, double tolerance) {
        Callbacks callbacks = new Callbacks(program);
        double[] point = program.unknowns().start();
        synchronized (ONE_AT_A_TIME) {
            Pointer problem = callbacks.createProblem(library);
            if (problem == null) {
                return new LastIterate(point, 0, Termination.FAILED);
            }
            try {
                OPTIONS.forEach((name, value) -> set(problem, name, value));
                if (program.hasDiscontinuousTerms()) {
                    IF_DISCONTINUOUS.forEach((name, value) -> set(problem, name, value));
                }
                set(problem, "tol", tolerance);
                double complementarity =
                        BARRIER_COST * tolerance / program.cost().unit();
                set(problem, "compl_inf_tol", Math.max(complementarity, SMALLEST_COMPLEMENTARITY));
                int status = library.IpoptSolve(problem, point, null, null, null, null, null, null);
                callbacks.rethrowFailure();
                return new LastIterate(point, callbacks.iterations(), termination(status));
            } finally {
                library.FreeIpoptProblem(problem);
                Reference.reachabilityFence(callbacks);
            }
        }
    }

    private void set(Pointer problem, String name, Object value) {
        byte accepted = value instanceof Integer whole
                ? library.AddIpoptIntOption(problem, name, whole)
                : value instanceof Double number
                        ? library.AddIpoptNumOption(problem, name, number)
                        : library.AddIpoptStrOption(problem, name, value.toString());
        // An Ipopt that was built with another linear solver does not know the options of MUMPS.
        if (accepted == 0 && !name.startsWith("mumps_")) {
            throw new IllegalStateException("this version of Ipopt refuses the option " + name + " = " + value);
        }
    }

    /** Reads an {@code ApplicationReturnStatus}. */
    private static Termination termination(int status) {
        return switch (status) {
            // Solve_Succeeded, Solved_To_Acceptable_Level, Search_Direction_Becomes_Too_Small
            case 0, 1, 3 -> Termination.CONVERGED;
            // Maximum_Iterations_Exceeded
            case -1 -> Termination.STALLED;
            default -> Termination.FAILED;
        };
    }
}
