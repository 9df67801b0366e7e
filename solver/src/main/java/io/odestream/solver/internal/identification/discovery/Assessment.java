package io.odestream.solver.internal.identification.discovery;

import static io.odestream.solver.internal.identification.criterion.CriterionThresholds.ENOUGH_PERIODS;
import static io.odestream.solver.internal.identification.criterion.CriterionThresholds.MOST_UNEXPLAINED;
import static io.odestream.solver.internal.identification.criterion.CriterionThresholds.MOST_UNEXPLAINED_IF_EXACT;
import static io.odestream.solver.internal.identification.criterion.CriterionThresholds.TOSS_UP;
import static io.odestream.solver.internal.identification.discovery.DiscoveryThresholds.MOST_UNEXPLAINED_BY_NOTHING;

import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.evidence.Estimate;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Solution;
import io.odestream.solver.internal.estimation.horizon.Sweep;
import io.odestream.solver.internal.estimation.selection.Prices;
import io.odestream.solver.internal.estimation.selection.Rival;
import io.odestream.solver.internal.estimation.validation.History;
import io.odestream.solver.internal.estimation.validation.Whiteness;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.knowledge.Screening;
import io.odestream.solver.internal.preparation.signals.SignalProfile;
import io.odestream.solver.internal.results.reporting.ModelAssembly;
import io.odestream.solver.model.Fit;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Note;
import io.odestream.solver.model.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Decides how far a fitted model can be trusted, and says why. */
public final class Assessment {

    /** Parts of a coefficient's history; fewer cannot show scatter, and more make each too short. */
    private static final int FEWEST_PARTS = 4;

    private static final int MOST_PARTS = 16;

    private Assessment() {}

    static History history(Dataset data, HorizonProblem solved) {
        long parts = Math.max(
                FEWEST_PARTS, Math.min(MOST_PARTS, Math.round(solved.guess().duration() / data.horizon())));
        return History.of(solved, (int) Math.min(parts, solved.guess().length()));
    }

    /** Of the model that a search has chosen, once it is thresholded and solved by the solver of the settings. */
    static TextbookFit of(CandidateModel chosen, Dataset all, Screening screening, Means means) {
        Dataset data = chosen.data();
        // Under feedback an input goes with the disturbances, so a fit is biased by any colour in them, seen or not.
        boolean exact = chosen.isExact() && (chosen.isUndisturbed() || !data.isUnderFeedback());
        boolean cutShort = chosen.cutShort() && !chosen.explainsAll();
        Solution solution = means.solvers()
                .apply(data.plant())
                .solve(VariationThreshold.apply(chosen, means).solved());
        Trajectory starts = chosen.nearest().orElse(solution.trajectory());
        double elementLength = chosen.elementLength();
        Plant plant = data.plant();
        HorizonProblem solved = solution.optimum();
        List<SignalProfile> profiles = data.survey().profiles();
        History history = history(data, solved);
        double inflation = exact || history.freedom() == 0 ? 1 : Math.max(1, history.scatter() / history.freedom());
        Evidence evidence = new Sweep(solved, screening.usable()).evidence();
        // The rivals of an approximation are only notes, which can be done without once the budget has ended.
        Evidence honest = evidence.times(1 / inflation);
        Prices prices = Prices.of(plant.library(), data.samples());
        List<Rival> rivals = Arrays.stream(plant.optional(solved.terms()))
                .filter(term -> exact || means.remain())
                .mapToObj(term -> Rival.among(plant.library(), honest, prices, solved.terms(), new int[] {term}))
                .flatMap(List::stream)
                .toList();
        Forecast forecast = Forecast.of(data, solved, starts, exact || data.isUnderFeedback());
        double[] noise = new double[profiles.size()];
        Arrays.setAll(
                noise,
                state -> Math.min(
                        solved.noise().sensor()[state],
                        exact ? Double.POSITIVE_INFINITY : profiles.get(state).noise()));
        double[] unexplained = forecast.unexplained();
        int worst = forecast.worst();
        double periods = solved.guess().duration() / data.survey().period();
        // Feedback keeps a fit from being called exact, but white disturbances are still all that it misses.
        boolean onlyDisturbed = exact || (forecast.isShort() && Whiteness.holds(solved));
        List<Note> notes = new ArrayList<>();
        Status status = Status.CONVERGED;
        List<Integer> poor = IntStream.range(0, noise.length)
                .filter(state -> unexplained[state] > mostUnexplained(solved, state, onlyDisturbed, periods))
                .boxed()
                .toList();
        if (solution.failed()) {
            status = Status.POOR_FIT;
            notes.add(Advice.NOT_SOLVED);
        } else if (!poor.isEmpty() || (forecast.blewUp() && !exact)) {
            status = Status.POOR_FIT;
            notes.add(Advice.poorFit(data, poor.isEmpty() || poor.contains(worst) ? worst : poor.get(0), forecast));
        } else if (exact && rivals.stream().anyMatch(rival -> rival.margin() < TOSS_UP)) {
            status = Status.UNINFORMATIVE;
            notes.add(Advice.tossUp(data));
        }
        // Thinning hides a quick misfit as well as it does a filter on the noise.
        boolean approximate = !exact || data.isThinned();
        if (approximate) {
            notes.add(ModelAssembly.APPROXIMATE);
        }
        rivals.forEach(rival -> notes.add(rival.note(plant.library())));
        notes.addAll(Advice.onData(data));
        Bias bias = Bias.of(data, solved);
        notes.addAll(bias.notes());
        notes.addAll(Advice.partOfTheRecord(data, solved.guess()));
        notes.addAll(Advice.newestPart(all, data));
        notes.addAll(screening.notes());
        if (cutShort) {
            notes.add(Advice.CUT_SHORT);
        }

        Estimate best = evidence.on(solved.terms()).fit(solved.constraints());
        Estimate estimate = new Estimate(best.terms(), solved.coefficients(), best.covariance(), best.chiSquare())
                .widened(inflation);
        estimate = bias.widen(
                approximate ? estimate.withErrorsOfAtLeast(history.jackknife(solved.constraints())) : estimate);
        List<Fit> fit = forecast.heldOut()
                .fit(
                        plant.variables().states(),
                        profiles.stream().mapToDouble(SignalProfile::spread).toArray(),
                        noise,
                        forecast.freeRun());
        Model model =
                ModelAssembly.of(plant.settings(), status, solved, estimate, history.stability(plant), fit, notes);
        return new TextbookFit(
                data,
                solved,
                elementLength,
                evidence,
                exact,
                inflation,
                unexplained[worst],
                history,
                model,
                poor.stream().map(plant.variables().states()::get).toList(),
                cutShort);
    }

    private static double mostUnexplained(HorizonProblem solved, int state, boolean onlyDisturbed, double periods) {

        if (Arrays.stream(solved.terms())
                .noneMatch(term -> solved.library().get(term).equation() == state)) {
            return MOST_UNEXPLAINED_BY_NOTHING;
        }
        return mostUnexplained(onlyDisturbed, periods);
    }

    /** The share of a state's variance that a model of so many periods may miss, and still be trusted. */
    public static double mostUnexplained(boolean onlyDisturbed, double periods) {
        return onlyDisturbed
                ? MOST_UNEXPLAINED_IF_EXACT
                : MOST_UNEXPLAINED * Math.min(1, Math.pow(periods / ENOUGH_PERIODS, 2));
    }
}
