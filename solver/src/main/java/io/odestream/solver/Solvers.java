package io.odestream.solver;

import io.odestream.solver.internal.estimation.horizon.HorizonSolver;
import io.odestream.solver.internal.estimation.horizon.StructuredSolver;
import io.odestream.solver.internal.estimation.ipopt.IpoptSolver;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.settings.Settings;

/** Makes the horizon solver that settings ask for. */
final class Solvers {
    private Solvers() {}

    static HorizonSolver of(Plant plant) {
        return plant.settings().solver() == Settings.Solver.IPOPT ? IpoptSolver.of(plant) : StructuredSolver.STANDARD;
    }
}
