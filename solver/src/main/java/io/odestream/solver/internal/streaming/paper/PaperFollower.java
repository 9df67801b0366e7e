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
import io.odestream.solver.internal.preparation.signals.Roughness;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.Statistics;
import io.odestream.solver.internal.results.reporting.ModelAssembly;
import io.odestream.solver.internal.results.reporting.TraceAssembly;
import io.odestream.solver.internal.storage.codec.TermTable;
import io.odestream.solver.internal.storage.stored.StoredPursuit;
import io.odestream.solver.internal.streaming.intake.Follower;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Phase;
import io.odestream.solver.model.Status;
import io.odestream.solver.model.Trace;
import io.odestream.solver.settings.Limits;
import io.odestream.solver.settings.PaperTuning;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The published method on a stream. It screens the first readings, solves the newest horizon at every stride and
 * thresholds every ω solves. Once converged it keeps its terms and publishes the mean of the last Ω solves, until a whole
 * round's worth fail to predict; then it starts again from the whole library.
 */
public final class PaperFollower implements Follower {
    /** Readings are held for this many horizons; the screens and the bounds rest on them. */
    private static final double HORIZONS_HELD = 2;

    /** While waiting for enough readings, they are surveyed each time their span has grown by this share. */
    private static final double GROWTH = 0.25;

    /** A horizon in which no state varies by more than this many times its noise says nothing, and is passed over. */
    private static final double AT_REST = 1.5;

    private final Plant plant;
    private final PaperTuning tuning;
    private final HorizonSolver solver;
    private final Work work;
    private @Nullable Pursuit pursuit;

    /**
     * The method under way.
     *
     * @param misses the solves in a row that broke down or left a converged model predicting badly
     */
    record Pursuit(HorizonPlan layout, ThresholdingRound progress, int misses) {}

    /**
     * A follower that has seen nothing.
     *
     * @throws BadInputException if the settings have a baseline
     */
    public PaperFollower(Plant plant, HorizonSolver solver, Work work) {
        if (plant.settings().alerting().baseline() != null) {
            throw new BadInputException(
                    "the method paper raises no alerts about equations, so it has no use for a baseline; leave out baseline, or use the method evidence");
        }
        this.plant = plant;
        this.solver = solver;
        tuning = plant.settings().paper();
        this.work = work;
    }

    /** Carries on from stored progress. */
    public PaperFollower resume(StoredPursuit stored, TermTable table) {
        pursuit = PursuitCodec.load(stored, table);
        return this;
    }

    @Override
    public Step advance(Run held, double now) {
        return pursuit == null || pursuit.misses() >= tuning.solvesPerRound()
                ? begin(held, now)
                : follow(pursuit, held, now);
    }

    private Step begin(Run held, double now) {
        pursuit = null;
        Dataset data = Dataset.of(plant, held);
        String obstacle = Advice.whyUninformative(data);
        if (obstacle != null) {
            return waiting(held, now, Status.UNINFORMATIVE, obstacle);
        }
        double horizon = HorizonPlan.horizon(plant, data.survey(), Double.POSITIVE_INFINITY);
        List<Run> parts = Segment.parts(data.run(), data.survey());
        double missing = HORIZONS_HELD * horizon
                - parts.stream().mapToDouble(HorizonPlan::length).sum();
        if (missing > data.survey().spacing()) {
            Step step =
                    waiting(held, now, Status.LEARNING, "Waiting for two horizons of readings to screen the terms on.");
            return new Step(step.events(), Math.min(step.dueAt(), now + missing), now - 2 * HORIZONS_HELD * horizon);
        }
        HorizonPlan layout = HorizonPlan.of(plant, data.survey(), parts, horizon);
        ThresholdingRound screened =
                new MovingHorizon(plant, layout, layout.smooth(plant, parts), solver, work).begin();
        return follow(new Pursuit(layout, screened, 0), held, now);
    }

    private Step waiting(Run held, double now, Status status, String advice) {
        Series readings = held.states().get(0);
        double oldest = readings.size() > Limits.SAMPLES_HELD / 2
                ? readings.times()[readings.size() - Limits.SAMPLES_HELD / 2]
                : Math.min(held.start(), now);
        Event update = new ModelUpdate(now, Phase.LEARNING, 0, ModelAssembly.empty(plant.settings(), status, advice));
        return new Step(List.of(update), Math.nextUp(now + GROWTH * (now - oldest)), oldest);
    }

    private Step follow(Pursuit before, Run held, double now) {
        pursuit = before;
        HorizonPlan layout = before.layout();
        Run clean = withoutSpikes(held, layout);
        List<Run> parts = Segment.parts(clean, layout.survey());
        List<Segment> segments = layout.smooth(plant, parts);
        Stretch span = newestHorizon(segments, layout, now);
        List<Event> events = List.of();
        if (span != null && moves(clean.between(span.start(), now), layout)) {
            MovingHorizon method = new MovingHorizon(plant, layout, segments, solver, work);
            ThresholdingRound progress = before.progress();
            boolean roundEnds = progress.waiting() >= tuning.solvesPerRound();
            if (roundEnds) {
                progress = hasConverged(progress)
                        ? method.confirm(progress)
                        : method.threshold(progress, tuning.solvesToConverge());
            }
            progress = method.solve(progress, span);
            boolean solved =
                    progress.newest(1).stream().anyMatch(fit -> fit.span().equals(span));
            Model model = solved ? model(layout, progress, parts.get(parts.size() - 1), span) : null;
            int misses = model == null || model.status() == Status.POOR_FIT ? before.misses() + 1 : 0;
            pursuit = new Pursuit(roundEnds ? resurveyed(layout, held) : layout, progress, misses);
            if (model != null) {
                Phase phase = model.status() == Status.CONVERGED ? Phase.TRACKING : Phase.LEARNING;
                events = List.of(new ModelUpdate(now, phase, layout.horizon(), model));
            }
        }
        // Half a spacing early, so that rounding does not put the step off by a sample.
        double dueAt = now + layout.stride() - layout.survey().spacing() / 2;
        return new Step(events, dueAt, now + layout.stride() - HORIZONS_HELD * layout.horizon());
    }

    private static @Nullable Stretch newestHorizon(List<Segment> segments, HorizonPlan layout, double now) {
        if (segments.isEmpty()) {
            return null;
        }
        Segment newest = segments.get(segments.size() - 1);
        Stretch span = new Stretch(Math.max(newest.start(), newest.end() - layout.horizon()), newest.end());
        boolean fresh = now - span.end() < Schedule.SHORTEST * layout.horizon();
        return fresh && span.length() >= Schedule.SHORTEST * layout.horizon() ? span : null;
    }

    private boolean hasConverged(ThresholdingRound progress) {
        return progress.unchanged() >= tuning.solvesToConverge();
    }

    private Model model(HorizonPlan layout, ThresholdingRound progress, Run part, Stretch span) {
        Run newest = part.between(span.start(), Double.POSITIVE_INFINITY);
        return new Appraisal(new Dataset(plant, newest, layout.survey()), layout, progress)
                .model(
                        hasConverged(progress)
                                ? null
                                : "The terms have outlasted %d of the %d solves that convergence takes."
                                        .formatted(progress.unchanged(), tuning.solvesToConverge()),
                        /* holdingOut= */ false);
    }

    /** The layout for the same horizon at today's noise and sample rate. */
    private HorizonPlan resurveyed(HorizonPlan layout, Run held) {
        Dataset data = Dataset.of(plant, held);
        List<Run> parts = Advice.whyUninformative(data) == null ? Segment.parts(data.run(), data.survey()) : List.of();
        return parts.isEmpty() ? layout : HorizonPlan.of(plant, data.survey(), parts, layout.horizon());
    }

    private static Run withoutSpikes(Run run, HorizonPlan layout) {
        return run.withStates(IntStream.range(0, run.states().size())
                .mapToObj(state -> new Roughness(run.states().get(state))
                        .withoutSpikes(layout.survey().profile(state).noise()))
                .toList());
    }

    private static boolean moves(Run run, HorizonPlan layout) {
        return IntStream.range(0, run.states().size())
                .anyMatch(state ->
                        Math.sqrt(Statistics.variance(run.states().get(state).values()))
                                > AT_REST * layout.survey().profile(state).noise());
    }

    /** All that it remembers: nothing while it waits for enough readings. */
    public @Nullable StoredPursuit stored() {
        return pursuit == null ? null : PursuitCodec.store(pursuit);
    }

    @Override
    public List<Trace> traces(Run held) {
        Trajectory estimate = Trajectory.EMPTY;
        Trajectory forecast = Trajectory.EMPTY;
        if (pursuit != null && !pursuit.progress().fits().isEmpty()) {
            HorizonPlan layout = pursuit.layout();
            Run clean = withoutSpikes(held, layout);
            if (!Segment.parts(clean, layout.survey()).isEmpty()) {
                Appraisal appraisal =
                        new Appraisal(new Dataset(plant, clean, layout.survey()), layout, pursuit.progress());
                estimate = appraisal.trajectory();
                forecast = appraisal.forecast(layout.horizon() / 2);
            }
        }
        return TraceAssembly.of(plant.variables(), held, CollocationScheme.STANDARD, estimate, forecast);
    }
}
