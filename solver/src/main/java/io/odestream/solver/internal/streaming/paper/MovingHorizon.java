package io.odestream.solver.internal.streaming.paper;

import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.estimation.horizon.HorizonSolver;
import io.odestream.solver.internal.estimation.horizon.Solution;
import io.odestream.solver.internal.estimation.horizon.Sweep;
import io.odestream.solver.internal.identification.discovery.Work;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.knowledge.Screening;
import io.odestream.solver.internal.preparation.mesh.Stretch;
import io.odestream.solver.model.Note;
import io.odestream.solver.settings.PaperTuning;
import java.util.ArrayList;
import java.util.List;

/** The steps of Algorithm S.2 on some smoothed data. Whole recordings and streams differ in which horizon comes next. */
final class MovingHorizon {
    private final Plant plant;
    private final PaperTuning tuning;
    private final List<Segment> segments;
    private final Horizons horizons;
    private final HorizonSolver solver;
    private final Work work;

    MovingHorizon(Plant plant, HorizonPlan layout, List<Segment> segments, HorizonSolver solver, Work work) {
        this.plant = plant;
        this.segments = segments;
        this.solver = solver;
        this.work = work;
        tuning = plant.settings().paper();
        horizons = new Horizons(plant, layout);
    }

    /** Screens the whole library. */
    ThresholdingRound begin() {
        Trajectory all = segments.stream()
                .map(segment -> horizons.mesh(segment, segment.span()))
                .reduce(Trajectory.EMPTY, Trajectory::plus);
        Screening screening = Screening.of(plant, horizons.scheme(), all);
        Screens screens = new Screens(plant, segments);
        List<Note> notes = new ArrayList<>(screening.notes());
        int[] terms = screens.screen(screening.usable(), notes::add);
        return new ThresholdingRound(screens.bound(terms), notes, true, List.of(), 0, 0);
    }

    /** Solves the horizon over a span of one of the segments. */
    ThresholdingRound solve(ThresholdingRound progress, Stretch span) {
        Segment segment = segments.stream()
                .filter(candidate -> candidate.end() > span.start())
                .findFirst()
                .orElseThrow();
        Solution solution = work.count(solver.solve(horizons.problem(segment, span, progress.shortlist())));
        if (solution.failed()) {
            return progress.afterFailure();
        }
        int remembered = Math.max(tuning.solvesToConverge(), tuning.solvesPerRound());
        return progress.after(new HorizonFit(span, evidence(solution)), remembered);
    }

    private Evidence evidence(Solution solution) {
        Evidence data = new Sweep(solution.optimum()).evidence();
        if (plant.settings().tuning().penalty() == 0) {
            return data;
        }
        // At the optimum the penalty's pull cancels that of the data, which a fit of the data alone would undo.
        return new Evidence(
                data.terms(), data.centre(), data.information(), new double[data.terms().length], data.misfit());
    }

    /**
     * Thresholds on the solves since the last round, and bounds the remaining terms anew. The round that brings the
     * unchanged solves up to {@code enough} also judges them all together, as Ω separate horizons: where rounds share
     * their data, a term that passes one by chance passes them all.
     */
    ThresholdingRound threshold(ThresholdingRound progress, int enough) {
        int[] kept =
                new Thresholder(plant).prune(progress.terms(), progress.newest(progress.waiting()), progress.sparing());
        boolean unchanged = kept.length == progress.terms().length && !progress.sparing();
        if (unchanged && progress.unchanged() + progress.waiting() >= enough) {
            kept = new Thresholder(plant, tuning.solvesToConverge()).prune(kept, progress.fits(), /* sparing= */ false);
            unchanged = kept.length == progress.terms().length;
        }
        return unchanged ? confirm(progress) : progress.narrowed(new Screens(plant, segments).bound(kept));
    }

    /** Ends a round with the terms as they are. */
    ThresholdingRound confirm(ThresholdingRound progress) {
        return progress.confirmed(new Screens(plant, segments).bound(progress.terms()), tuning.solvesToConverge());
    }
}
