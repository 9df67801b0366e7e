package io.odestream.solver.internal.streaming.paper;

import static io.odestream.solver.internal.storage.codec.ModelCodec.map;

import io.odestream.solver.internal.preparation.mesh.Stretch;
import io.odestream.solver.internal.storage.codec.FitCodec;
import io.odestream.solver.internal.storage.codec.ModelCodec;
import io.odestream.solver.internal.storage.codec.TermTable;
import io.odestream.solver.internal.storage.stored.StoredPursuit;
import io.odestream.solver.internal.storage.stored.StoredPursuit.StoredLayout;
import io.odestream.solver.internal.storage.stored.StoredPursuit.StoredProgress;
import io.odestream.solver.internal.storage.stored.StoredPursuit.StoredShortlist;
import io.odestream.solver.internal.storage.stored.StoredPursuit.StoredSolve;
import io.odestream.solver.internal.storage.stored.StoredPursuit.StoredStretch;

/** Stores the published method's progress. */
final class PursuitCodec {
    private PursuitCodec() {}

    static StoredPursuit store(PaperFollower.Pursuit pursuit) {
        HorizonPlan layout = pursuit.layout();
        ThresholdingRound progress = pursuit.progress();
        Shortlist shortlist = progress.shortlist();
        return new StoredPursuit(
                new StoredLayout(
                        FitCodec.store(layout.survey()),
                        layout.windows(),
                        FitCodec.store(layout.noise()),
                        layout.horizon(),
                        layout.stride(),
                        layout.elements()),
                new StoredProgress(
                        new StoredShortlist(shortlist.terms(), shortlist.centre(), shortlist.reach()),
                        map(progress.notes(), ModelCodec::store),
                        progress.sparing(),
                        map(
                                progress.fits(),
                                fit -> new StoredSolve(
                                        new StoredStretch(
                                                fit.span().start(), fit.span().end()),
                                        FitCodec.store(fit.evidence()))),
                        progress.waiting(),
                        progress.unchanged()),
                pursuit.misses());
    }

    static PaperFollower.Pursuit load(StoredPursuit pursuit, TermTable table) {
        StoredLayout layout = pursuit.layout();
        StoredProgress progress = pursuit.progress();
        StoredShortlist shortlist = progress.shortlist();
        return new PaperFollower.Pursuit(
                new HorizonPlan(
                        FitCodec.load(layout.survey()),
                        layout.windows(),
                        FitCodec.load(layout.noise()),
                        layout.horizon(),
                        layout.stride(),
                        layout.elements()),
                new ThresholdingRound(
                        new Shortlist(
                                table.terms(shortlist.terms()),
                                table.values(shortlist.centre()),
                                table.values(shortlist.reach())),
                        map(progress.notes(), ModelCodec::load),
                        progress.sparing(),
                        map(
                                progress.fits(),
                                fit -> new HorizonFit(
                                        new Stretch(
                                                fit.span().start(), fit.span().end()),
                                        FitCodec.load(fit.evidence(), table))),
                        progress.waiting(),
                        progress.unchanged()),
                pursuit.misses());
    }
}
