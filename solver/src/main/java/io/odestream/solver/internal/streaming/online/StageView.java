package io.odestream.solver.internal.streaming.online;

import io.odestream.solver.internal.algebra.evidence.Constraints;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.estimation.horizon.ArrivalCost;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Solution;
import io.odestream.solver.internal.estimation.horizon.StructuredSolver;
import io.odestream.solver.internal.estimation.validation.RollingPrediction;
import io.odestream.solver.internal.identification.discovery.Advice;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.identification.laws.Inquiry;
import io.odestream.solver.internal.identification.laws.Law;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.Survey;
import io.odestream.solver.internal.results.reporting.Alerts;
import io.odestream.solver.internal.streaming.monitoring.Agreement;
import io.odestream.solver.internal.streaming.monitoring.Baseline;
import io.odestream.solver.internal.streaming.monitoring.HorizonStatistics;
import io.odestream.solver.internal.streaming.monitoring.Monitor;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Model;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An asset's equations at one time, to put questions to. Asking changes nothing. */
public final class StageView {
    private final Context context;
    private final Stage stage;

    StageView(Context context, Stage stage) {
        this.context = context;
        this.stage = stage;
    }

    Stage stage() {
        return stage;
    }

    Context context() {
        return context;
    }

    public boolean isExamining() {
        return stage instanceof Examining || stage instanceof LawExamining;
    }

    /** Whether they are equations beyond the textbook form. */
    public boolean areLaws() {
        return stage instanceof LawStage;
    }

    /** 0 while there are no trusted equations. */
    public double horizon() {
        Tracking trusted = stage.trusted();
        return stage instanceof LawStage laws
                ? laws.monitor().horizon()
                : trusted == null ? 0 : trusted.tracker().setup().length();
    }

    /** Those of the baseline. */
    public List<Equation> equations() {
        Tracking trusted = stage.trusted();
        return stage instanceof LawStage laws
                ? laws.monitor().baseline().equations()
                : trusted == null ? List.of() : Diagnosis.equations(context.plant(), trusted.monitor());
    }

    /** The baseline alone, without what has been tracked since it was set. */
    public StageView baseline() {
        Tracking trusted = stage.trusted();
        if (stage instanceof LawStage laws) {
            LawMonitor monitor = laws.monitor().atBaseline();
            return new StageView(
                    context,
                    LawTracking.begin(monitor, monitor.model(context.plant().variables(), laws.model()), 0));
        }
        return trusted == null
                ? this
                : new StageView(
                        context, trusted.of(context.plant(), trusted.monitor().baseline(), 0));
    }

    /** The baseline that the settings state, for a plant like this one; null if there is none in the textbook form. */
    public @Nullable StageView statedBaseline() {
        Model stated = context.stated();
        Plant plant = context.plant();
        return stated != null && stage instanceof Tracking tracking
                ? new StageView(
                        context,
                        tracking.of(
                                plant,
                                Baseline.stated(
                                        stated,
                                        plant.library(),
                                        tracking.monitor().baseline()),
                                0))
                : null;
    }

    /** The time from which the readings show the plant as it is since a mismatch, or else the start of the newest horizon. */
    double since(double now) {
        return stage instanceof Examining examining
                ? examining.keepFrom()
                : stage instanceof LawExamining examining
                        ? examining.alarm()
                        : Math.max(
                                now - horizon(),
                                stage instanceof LawTracking laws ? laws.restartedAt() : Double.NEGATIVE_INFINITY);
    }

    /** When the mismatch that is being examined was seen. */
    double alarm() {
        return stage instanceof Examining examining ? examining.incident().alarm() : ((LawExamining) stage).alarm();
    }

    /** Whether its onset was found within the horizon in which it was seen. */
    boolean isDated() {
        return stage instanceof Examining examining && examining.incident().onset() > alarm() - horizon();
    }

    /** How far the newest horizon is from the equations, in standard deviations; 0 if it has too few readings. */
    public double misfit(Run held, double now) {
        return agreement(held, Math.max(since(now), now - horizon())).size();
    }

    /** The early warning of the mismatch that is being examined. */
    public Alert warning(double now) {
        if (stage instanceof LawExamining it) {
            return Alerts.mismatch(
                    now,
                    it.onset(),
                    it.surprise().strength(),
                    new Alerts.Straying(it.surprise().state(), Double.NaN, 0),
                    equations());
        }
        Examining.Incident it = ((Examining) stage).incident();
        String state = context.plant().variables().states().get(it.suspicion().state());
        return Alerts.mismatch(
                now, it.onset(), it.suspicion().strength(), new Alerts.Straying(state, Double.NaN, 0), equations());
    }

    /** Tries the equations on the readings from a time on. */
    Agreement agreement(Run held, double from) {
        Tracking trusted = stage.trusted();
        if (held.states().stream().anyMatch(state -> state.size() - state.firstFrom(from) < Advice.FEWEST_READINGS)
                || held.inputs().stream().anyMatch(input -> input.readings().size() == 0)) {
            return Agreement.NONE;
        } else if (stage instanceof LawStage laws) {
            return laws.monitor().agreement(laws.monitor().sound(context.plant(), held, from));
        }
        return trusted == null ? Agreement.NONE : agreement(trusted, held, from);
    }

    private Agreement agreement(Tracking tracking, Run held, double from) {
        Tracker.Setup setup = tracking.tracker().setup();
        Run clean = tracking.sensors().clean(setup.survey(), setup.survey().select(held), from);
        HorizonProblem problem = problem(tracking, new Dataset(context.plant(), clean, setup.survey()));
        if (problem.guess().length() == 0) {
            return Agreement.NONE;
        }
        // A touch of the baseline keeps few readings from sending the coefficients astray.
        Solution solution = StructuredSolver.STANDARD.solve(
                problem.with(ArrivalCost.of(Evidence.near(problem.terms(), problem.coefficients(), 1))));
        Monitor monitor = tracking.monitor();
        return solution.failed()
                ? Agreement.UNFIT
                : monitor.agreement(
                        context.plant(),
                        HorizonStatistics.of(
                                solution.optimum(), monitor.baseline().exact() ? setup.usable() : setup.terms()));
    }

    private HorizonProblem problem(Tracking tracking, Dataset data) {
        Tracker.Setup setup = tracking.tracker().setup();
        Baseline baseline = tracking.monitor().baseline();
        return HorizonProblem.of(
                context.plant().library(),
                baseline.terms(),
                Constraints.NONE,
                tracking.sensors().current(setup.noise()),
                data.mesh(setup.elementLength()),
                baseline.evidence().fit().coefficients());
    }

    /**
     * What the equations expect of each state's readings, by name.
     *
     * @param interval to which the older readings have been thinned
     * @param onset of the change that is to show
     */
    public Map<String, Series> expected(Run readings, double interval, double onset) {
        Map<String, Series> expected = new HashMap<>();
        Tracking trusted = stage.trusted();
        if (stage instanceof LawStage laws) {
            Inquiry inquiry = Inquiry.of(
                    new Dataset(
                            context.plant(), readings, laws.monitor().survey().noFinerThan(interval)),
                    Double.NEGATIVE_INFINITY);
            for (WatchedLaw watched : laws.monitor().laws()) {
                Law law = watched.belief().law();
                name(law.states(), law.expected(inquiry, onset), expected);
            }
        } else if (trusted != null) {
            Survey survey = trusted.tracker().setup().survey();
            Run clean = trusted.sensors()
                    .clean(
                            survey,
                            readings.withStates(readings.states().stream()
                                    .map(state -> state.thinned(interval > 2 * survey.spacing() ? interval : 0))
                                    .toList()),
                            Double.NEGATIVE_INFINITY);
            HorizonProblem problem =
                    problem(trusted, new Dataset(context.plant(), clean, survey.noFinerThan(interval)));
            name(
                    context.plant().variables().states(),
                    RollingPrediction.of(problem, survey.period(), readings.states()),
                    expected);
        }
        return expected;
    }

    private static void name(List<String> states, List<Series> values, Map<String, Series> named) {
        IntStream.range(0, states.size()).forEach(state -> named.put(states.get(state), values.get(state)));
    }
}
