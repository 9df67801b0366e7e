package io.odestream.solver.internal.estimation.selection;

import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.algebra.pacing.Pause;
import io.odestream.solver.internal.algebra.terms.Library;
import io.odestream.solver.internal.algebra.terms.TermSets;
import io.odestream.solver.model.Note;
import io.odestream.solver.model.TermRef;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Terms that explain the data about as well as one of a model's terms.
 *
 * @param loss how much higher χ² is with them in its place
 * @param margin the same, prices included
 */
public record Rival(int term, int[] instead, double loss, double margin) {

    /** A rival that loses less χ² than this is not ruled out by the data. */
    private static final double NOT_RULED_OUT = 6;

    /** Two terms can mimic most things a little, so a pair must leave less than this share of the term's effect. */
    private static final double EXACT_MIMIC = 1e-4;

    /**
     * The best rival of each of some terms that has one.
     *
     * @param evidence on all candidates, with χ² on its honest scale
     */
    public static List<Rival> among(Library library, Evidence evidence, Prices prices, int[] model, int[] questioned) {
        List<Rival> rivals = new ArrayList<>();
        for (int term : questioned) {
            int[] own = TermSets.where(
                    evidence.terms(),
                    other -> library.get(other).equation() == library.get(term).equation()
                            && (other == term || !TermSets.contains(model, other)));
            Tableau tableau = Tableau.of(evidence, own, TermSets.without(model, term));
            int place = Arrays.binarySearch(own, term);
            double worth = Math.max(tableau.gain(place), 0);
            List<Rival> found = new ArrayList<>();
            for (int a = 0; a < own.length; a++) {
                for (int b = a; b < own.length && a != place && tableau.canTake(a); b++) {
                    double loss = worth - (a == b ? tableau.gain(a) : tableau.gain(a, b));
                    if (b != place
                            && loss < (a == b ? NOT_RULED_OUT : Math.min(NOT_RULED_OUT, EXACT_MIMIC * worth))
                            && (a == b || mimics(tableau, a, b, place))) {
                        int[] instead = TermSets.union(new int[] {own[a]}, own[b]);
                        found.add(new Rival(term, instead, loss, loss + prices.of(instead) - prices.byTerm()[term]));
                    }
                }
            }
            found.stream().min(Comparator.comparingDouble(Rival::margin)).ifPresent(rivals::add);
        }
        return rivals;
    }

    private static boolean mimics(Tableau without, int a, int b, int place) {
        Pause.offer();
        Tableau with = without.copy();
        with.toggle(a);
        with.toggle(b);
        return with.distinctness(place) < EXACT_MIMIC * without.distinctness(place);
    }

    /** The rival terms, as users write them. */
    public String spelling(Library library) {
        return Arrays.stream(instead)
                .mapToObj(other -> library.get(other).spelling())
                .collect(Collectors.joining(" and "));
    }

    /** The rivalry as a sentence. */
    public Note note(Library library) {
        TermRef shown = library.reference(term);
        return new Note(
                Note.Kind.RIVALS,
                "In the equation of %s, these data cannot tell %s from %s. Record the plant where they differ, or require or forbid one of them."
                        .formatted(shown.state(), shown.term(), spelling(library)));
    }
}
