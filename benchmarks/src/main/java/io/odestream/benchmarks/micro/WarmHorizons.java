package io.odestream.benchmarks.micro;

import io.odestream.benchmarks.plants.PaperSystems;
import io.odestream.benchmarks.plants.SimulatedPlant;
import io.odestream.solver.data.InputShape;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Noise;
import io.odestream.solver.internal.estimation.horizon.StructuredSolver;
import io.odestream.solver.internal.estimation.horizon.Sweep;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.mesh.Mesher;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.SignalProfile;
import io.odestream.solver.internal.preparation.signals.Survey;
import io.odestream.solver.settings.Settings;
import java.util.ArrayList;
import java.util.List;

/**
 * The problems of successive solves while Lorenz is tracked. Each starts from the last one's optimum, has a quarter of
 * new elements with the smoother's first guess, and carries the arrival cost of all that went before.
 */
final class WarmHorizons {
    static final int SAMPLES_PER_ELEMENT = 40;

    /** The drift that the identifier allows an undisturbed plant, as a share of the sensors' noise. */
    private static final double NO_DISTURBANCE = 1e-4;

    private static final int STRIDES_PER_HORIZON = 4;

    /** Enough different problems for the solver to meet every part of the attractor. */
    private static final int PROBLEMS = 24;

    private final Plant plant;
    private final List<HorizonProblem> problems = new ArrayList<>();
    private int served;

    WarmHorizons(int elements) {
        SimulatedPlant lorenz = PaperSystems.LORENZ;
        plant = Plant.of(Settings.builder().terms(List.of("paper")).build(), lorenz.signals());
        int stride = elements / STRIDES_PER_HORIZON;
        double length = SAMPLES_PER_ELEMENT / lorenz.rate();
        Run run = Run.of(lorenz.record((elements + PROBLEMS * stride) * length, 1), plant.variables(), InputShape.HOLD);
        Survey survey = Survey.of(List.of(run));
        Trajectory mesh = new Mesher(plant.variables(), survey).mesh(List.of(run), length);
        Noise noise = new Noise(
                survey.perVariable(plant.variables(), SignalProfile::noise),
                survey.perVariable(plant.variables(), profile -> NO_DISTURBANCE * profile.noise()),
                survey.perVariable(plant.variables(), SignalProfile::spread));
        double[] truth = plant.library().coefficients(lorenz.truth(0));
        HorizonProblem problem = HorizonProblem.of(
                plant.library(),
                plant.library().support(truth),
                plant.constraints(),
                noise,
                mesh.slice(0, elements),
                truth);
        for (int end = elements; end + stride <= mesh.length(); end += stride) {
            HorizonProblem solved = StructuredSolver.STANDARD.solve(problem).optimum();
            Trajectory guess = solved.guess().slice(stride, elements).plus(mesh.slice(end, end + stride));
            problem = solved.startingAt(guess, solved.coefficients()).with(Sweep.arrivalAt(solved, stride));
            problems.add(problem);
        }
    }

    /** The plant, whose library is the paper's 66 candidates. */
    Plant plant() {
        return plant;
    }

    /** Each problem in turn, without end. */
    HorizonProblem next() {
        return problems.get(served++ % problems.size());
    }
}
