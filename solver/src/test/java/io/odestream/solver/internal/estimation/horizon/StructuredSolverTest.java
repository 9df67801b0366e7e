package io.odestream.solver.internal.estimation.horizon;

import static org.assertj.core.api.Assertions.assertThat;

import io.odestream.solver.fixtures.Horizons;
import org.junit.jupiter.api.Test;

class StructuredSolverTest extends HorizonSolverContract {
    @Override
    protected HorizonSolver solver() {
        return new StructuredSolver(1e-9, 100);
    }

    @Test
    void theStandardToleranceLeavesFarLessThanTheNoiseDoes() {
        HorizonProblem problem = Horizons.duffing(1e-4);

        Solution quick = StructuredSolver.STANDARD.solve(problem);

        assertRelativelyClose(quick.coefficients(), solver().solve(problem).coefficients(), 1e-4);
    }

    @Test
    void runningOutOfIterationsIsAStall() {
        Solution solution = new StructuredSolver(1e-9, 1).solve(Horizons.duffing(1e-4));

        assertThat(solution.termination()).isEqualTo(Solution.Termination.STALLED);
    }
}
