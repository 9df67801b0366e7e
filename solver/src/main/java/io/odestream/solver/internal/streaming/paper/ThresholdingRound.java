package io.odestream.solver.internal.streaming.paper;

import io.odestream.solver.model.Note;
import java.util.ArrayList;
import java.util.List;

/**
 * How far Algorithm S.2 has come.
 *
 * @param notes on the terms that were left out before it began
 * @param sparing whether the first round, which spares the constant and linear terms, is still to come
 * @param fits of the newest solves with the terms as they are now, oldest first
 * @param waiting the solves since the last round, failed ones included
 * @param unchanged the solves in the rounds since the terms last changed
 */
record ThresholdingRound(
        Shortlist shortlist, List<Note> notes, boolean sparing, List<HorizonFit> fits, int waiting, int unchanged) {

    int[] terms() {
        return shortlist.terms();
    }

    /** After one more solve, of which at most {@code most} are remembered. */
    ThresholdingRound after(HorizonFit fit, int most) {
        List<HorizonFit> longer = new ArrayList<>(newest(most - 1));
        longer.add(fit);
        return new ThresholdingRound(shortlist, notes, sparing, longer, waiting + 1, unchanged);
    }

    ThresholdingRound afterFailure() {
        return new ThresholdingRound(shortlist, notes, sparing, fits, waiting + 1, unchanged);
    }

    /** After a round that kept every term. */
    ThresholdingRound confirmed(Shortlist rebounded, int most) {
        return new ThresholdingRound(rebounded, notes, false, fits, 0, Math.min(unchanged + waiting, most));
    }

    /** After a round that dropped terms or spared some, from which the count starts again. */
    ThresholdingRound narrowed(Shortlist shorter) {
        return new ThresholdingRound(shorter, notes, false, List.of(), 0, 0);
    }

    List<HorizonFit> newest(int count) {
        return fits.subList(Math.max(0, fits.size() - count), fits.size());
    }
}
