package io.odestream.solver.internal.streaming.online;

import static io.odestream.solver.internal.identification.criterion.CriterionThresholds.MOST_UNEXPLAINED;

import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.evidence.Constraints;
import io.odestream.solver.internal.algebra.evidence.Estimate;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.estimation.horizon.ArrivalCost;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Noise;
import io.odestream.solver.internal.estimation.horizon.Solution;
import io.odestream.solver.internal.estimation.horizon.StructuredSolver;
import io.odestream.solver.internal.estimation.validation.RollingPrediction;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.Survey;
import io.odestream.solver.internal.results.reporting.ModelAssembly;
import io.odestream.solver.internal.streaming.intake.Follower;
import io.odestream.solver.internal.streaming.monitoring.Agreement;
import io.odestream.solver.internal.streaming.monitoring.Baseline;
import io.odestream.solver.internal.streaming.monitoring.HorizonStatistics;
import io.odestream.solver.internal.streaming.monitoring.Monitor;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Status;
import java.util.List;
import java.util.Map;

/** Answers for equations in the textbook form. */
record TrustedTextbook(Plant plant, Tracking tracking) implements TrustedEquations {

    @Override
    public Follower.Trust trust() {
        boolean explained = Math.min(baseline().unexplained(), disturbedShare()) <= MOST_UNEXPLAINED
                && model().equations().stream()
                        .anyMatch(equation -> !equation.terms().isEmpty());
        return new Follower.Trust(
                baseline().exact() && explained,
                setup().length(),
                setup().survey().period());
    }

    /** The share of the variance that disturbances bring in a period. Chaos magnifies it in a prediction, yet they are not what moves the plant. */
    private double disturbedShare() {
        Noise noise = setup().noise();
        return noise.stochastic()
                ? noise.power(noise.spread()) * setup().survey().period()
                : 1;
    }

    @Override
    public Model model() {
        return tracking.model();
    }

    @Override
    public List<Equation> equations() {
        return new BaselineAlerts(plant, tracking.monitor()).equations();
    }

    @Override
    public Stage atBaseline() {
        return trackingOf(baseline());
    }

    /** The tracking of a user's model of the same plant. */
    Tracking atStated(Model stated) {
        return trackingOf(Baseline.stated(stated, plant.library(), baseline()));
    }

    private Tracking trackingOf(Baseline other) {
        Monitor monitor = new Monitor(other, tracking.monitor().calibration(), List.of());
        Estimate estimate = monitor.widened(other.evidence().fit(plant.constraints()));
        HorizonEstimator empty = new HorizonEstimator(
                setup().withTerms(other.terms()),
                Trajectory.EMPTY,
                estimate.coefficients(),
                ArrivalCost.of(other.evidence()),
                0);
        Model equations = ModelAssembly.of(
                plant.settings(),
                Status.CONVERGED,
                empty.problem(plant, setup().noise()),
                estimate,
                Map.of(),
                model().fit(),
                model().notes());
        return new Tracking(empty, tracking.sensors(), monitor, equations, 0, 0, 0).resumedAt(0);
    }

    @Override
    public Agreement agreement(Run held, double from) {
        Survey survey = setup().survey();
        HorizonProblem problem =
                problem(new Dataset(plant, tracking.sensors().clean(survey, survey.select(held), from), survey));
        if (problem.guess().length() == 0) {
            return Agreement.NONE;
        }
        // A touch of the baseline keeps few readings from sending the coefficients astray.
        Solution solution = StructuredSolver.STANDARD.solve(
                problem.with(ArrivalCost.of(Evidence.near(problem.terms(), problem.coefficients(), 1))));
        int[] scored = baseline().exact() ? setup().usable() : setup().terms();
        return solution.failed()
                ? Agreement.UNFIT
                : tracking.monitor().agreement(plant, HorizonStatistics.of(solution.optimum(), scored));
    }

    @Override
    public Map<String, Series> expected(Run readings, double interval, double onset) {
        Survey survey = setup().survey();
        Run thinned = readings.withStates(readings.states().stream()
                .map(state -> state.thinned(interval > 2 * survey.spacing() ? interval : 0))
                .toList());
        Run clean = tracking.sensors().clean(survey, thinned, Double.NEGATIVE_INFINITY);
        HorizonProblem problem = problem(new Dataset(plant, clean, survey.noFinerThan(interval)));
        return TrustedEquations.byName(
                plant.variables().states(), RollingPrediction.of(problem, survey.period(), readings.states()));
    }

    private HorizonProblem problem(Dataset data) {
        return HorizonProblem.of(
                plant.library(),
                baseline().terms(),
                Constraints.NONE,
                tracking.noise(),
                data.mesh(setup().elementLength()),
                baseline().evidence().fit().coefficients());
    }

    private Baseline baseline() {
        return tracking.monitor().baseline();
    }

    private EstimatorSetup setup() {
        return tracking.setup();
    }
}
