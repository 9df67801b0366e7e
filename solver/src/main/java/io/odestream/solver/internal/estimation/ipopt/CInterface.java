package io.odestream.solver.internal.estimation.ipopt;

import com.sun.jna.Callback;
import com.sun.jna.Library;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/**
 * Ipopt's {@code IpStdCInterface.h}. Its {@code Bool} is an int up to version 3.13 and a bool since, so flags are read as
 * bytes and returned as ints, which suits both.
 */
interface CInterface extends Library {
    @Nullable
    Pointer CreateIpoptProblem(
            int unknowns,
            double[] lower,
            double[] upper,
            int constraints,
            double[] constraintLower,
            double[] constraintUpper,
            int jacobianEntries,
            int hessianEntries,
            int firstIndex,
            OfPoint objective,
            ConstraintValues residuals,
            OfPoint gradient,
            Jacobian jacobian,
            Hessian hessian);

    void FreeIpoptProblem(Pointer problem);

    byte AddIpoptStrOption(Pointer problem, String name, String value);

    byte AddIpoptNumOption(Pointer problem, String name, double value);

    byte AddIpoptIntOption(Pointer problem, String name, int value);

    byte SetIntermediateCallback(Pointer problem, AfterIteration progress);

    int IpoptSolve(
            Pointer problem,
            double[] point,
            @Nullable Pointer residuals,
            @Nullable Pointer objective,
            @Nullable Pointer multipliers,
            @Nullable Pointer lowerMultipliers,
            @Nullable Pointer upperMultipliers,
            @Nullable Pointer user);

    /** The objective or its gradient. */
    interface OfPoint extends Callback {
        int invoke(int unknowns, Pointer point, byte moved, Pointer result);
    }

    interface ConstraintValues extends Callback {
        int invoke(int unknowns, Pointer point, byte moved, int constraints, Pointer result);
    }

    /** Asks for the rows and columns of the entries if {@code values} is null, and else for their values. */
    interface Jacobian extends Callback {
        int invoke(
                int unknowns,
                Pointer point,
                byte moved,
                int constraints,
                int entries,
                Pointer rows,
                Pointer columns,
                @Nullable Pointer values);
    }

    /** The lower triangle of the Lagrangian's Hessian, asked for like the Jacobian. */
    interface Hessian extends Callback {
        int invoke(
                int unknowns,
                Pointer point,
                byte moved,
                double objectiveWeight,
                int constraints,
                Pointer multipliers,
                byte newMultipliers,
                int entries,
                Pointer rows,
                Pointer columns,
                @Nullable Pointer values);
    }

    /** Called after each iteration; zero stops the solve. The arguments that follow these two are not needed. */
    interface AfterIteration extends Callback {
        int invoke(int mode, int iterations);
    }
}
