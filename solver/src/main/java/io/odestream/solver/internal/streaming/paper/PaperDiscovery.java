package io.odestream.solver.internal.streaming.paper;

import io.odestream.solver.data.BadInputException;
import io.odestream.solver.internal.algebra.collocation.CollocationScheme;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.estimation.horizon.HorizonSolver;
import io.odestream.solver.internal.identification.discovery.Advice;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.identification.discovery.Work;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.mesh.Stretch;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.results.reporting.ModelAssembly;
import io.odestream.solver.internal.results.reporting.TraceAssembly;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Findings;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Phase;
import io.odestream.solver.model.Status;
import io.odestream.solver.model.Trace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The published method on whole recordings. */
public final class PaperDiscovery {
    /** Short data are cut to this many horizons' length, which gives five that overlap by half. */
    private static final double HORIZONS_IN_SHORT_DATA = 3;

    /** Fewer horizons than this show no variation to speak of. */
    private static final int FEWEST_HORIZONS = 3;

    private final Plant plant;
    private final HorizonSolver solver;
    private final Run first;

    private PaperDiscovery(Plant plant, HorizonSolver solver, Run first) {
        this.plant = plant;
        this.solver = solver;
        this.first = first;
    }

    /**
     * The model of separate runs of one plant.
     *
     * @throws BadInputException if the horizon that was set does not fit into the data
     */
    public static Findings discover(Plant plant, List<Run> runs, HorizonSolver solver) {
        return new PaperDiscovery(plant, solver, runs.get(0)).discover(Dataset.of(plant, Run.inSequence(runs)));
    }

    private Findings discover(Dataset data) {
        String obstacle = Advice.whyUninformative(data);
        List<Run> parts = obstacle == null ? Segment.parts(data.run(), data.survey()) : List.of();
        if (parts.isEmpty()) {
            return nothing(Status.UNINFORMATIVE, obstacle == null ? Advice.NO_OVERLAP : obstacle);
        }
        double longest = parts.stream().mapToDouble(HorizonPlan::length).max().orElseThrow();
        double total = parts.stream().mapToDouble(HorizonPlan::length).sum();
        double horizon = HorizonPlan.horizon(plant, data.survey(), Math.min(longest, total / HORIZONS_IN_SHORT_DATA));
        HorizonPlan layout = HorizonPlan.of(plant, data.survey(), parts, horizon);
        List<Segment> segments = layout.smooth(plant, parts);
        Schedule schedule = Schedule.of(
                segments.stream().map(Segment::span).toList(),
                horizon,
                layout.stride(),
                plant.settings().paper().solvesPerRound());
        if (schedule.horizons().isEmpty()) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "the horizon %.4g is longer than any stretch of the data without an outage (at most %.4g); shorten --horizon",
                    horizon,
                    longest));
        }

        ThresholdingRound progress = converge(new MovingHorizon(plant, layout, segments, solver, new Work()), schedule);
        if (progress.fits().isEmpty()) {
            return nothing(
                    Status.POOR_FIT,
                    "No horizon could be solved. Shorten --horizon, narrow --terms, or try --method evidence.");
        }
        Appraisal appraisal = new Appraisal(data, layout, progress);
        Model model = appraisal.model(
                progress.fits().size()
                                >= Math.min(
                                        FEWEST_HORIZONS,
                                        plant.settings().paper().solvesToConverge())
                        ? null
                        : "The published method compares horizons, and these data gave only %d. Record for longer, or shorten --horizon."
                                .formatted(progress.fits().size()),
                /* holdingOut= */ true);
        Trajectory all = appraisal.trajectory();
        return new Findings(model, traces(all.slice(0, all.firstFrom(first.end()))), history(progress, model));
    }

    /** Runs rounds until the terms have outlasted Ω solves, or every horizon where there are fewer. */
    private ThresholdingRound converge(MovingHorizon method, Schedule schedule) {
        int enough = Math.min(
                plant.settings().paper().solvesToConverge(), schedule.horizons().size());
        ThresholdingRound progress = method.begin();
        for (int round = 0; progress.unchanged() < enough; round++) {
            for (Stretch span : schedule.round(round)) {
                progress = method.solve(progress, span);
            }
            progress = method.threshold(progress, enough);
        }
        return progress;
    }

    private List<ModelUpdate> history(ThresholdingRound progress, Model mean) {
        List<HorizonFit> fits = progress.fits().stream()
                .sorted(Comparator.comparingDouble(fit -> fit.span().end()))
                .toList();
        Scatter scatter = Scatter.asSolved(fits, plant.constraints());
        List<ModelUpdate> updates = new ArrayList<>();
        for (int i = 0; i < fits.size(); i++) {
            HorizonFit fit = fits.get(i);
            List<Equation> equations = ModelAssembly.equations(
                    plant.library(), scatter.estimates().get(i), new Thresholder(plant).stability(scatter, fit));
            Model alone = new Model(
                    mean.status(),
                    equations,
                    mean.inputs(),
                    mean.inputShape(),
                    List.of(),
                    Map.of(),
                    List.of(),
                    List.of());
            updates.add(
                    new ModelUpdate(fit.span().end(), Phase.LEARNING, fit.span().length(), alone));
        }
        return updates;
    }

    private Findings nothing(Status status, String advice) {
        return new Findings(ModelAssembly.empty(plant.settings(), status, advice), traces(Trajectory.EMPTY), List.of());
    }

    private List<Trace> traces(Trajectory estimate) {
        return TraceAssembly.of(plant.variables(), first, CollocationScheme.STANDARD, estimate, Trajectory.EMPTY);
    }
}
