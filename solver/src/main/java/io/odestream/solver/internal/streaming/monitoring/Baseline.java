package io.odestream.solver.internal.streaming.monitoring;

import static io.odestream.solver.internal.streaming.monitoring.MonitoringThresholds.BASELINE_ROOM;

import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.algebra.evidence.Scores;
import io.odestream.solver.internal.algebra.terms.Library;
import io.odestream.solver.internal.identification.discovery.Bias;
import io.odestream.solver.internal.identification.discovery.TextbookFit;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Term;
import io.odestream.solver.model.TermRef;
import java.util.Arrays;

/**
 * The model that changes are measured against. It stays as it was at convergence, so tracking cannot absorb slow wear.
 *
 * @param evidence on its terms
 * @param scores what its data said of the other candidates
 * @param scatter for each candidate, how much its coefficient varied between horizons when the model is an approximation
 * @param bias for each candidate, the standard error that no amount of such data would lessen
 * @param exact whether its data were just what the model and noise would give
 * @param unexplained the share of variance that its held-out prediction missed
 * @param room how many more quiet horizons it may take in, to sharpen an estimate from a short time of learning
 */
public record Baseline(
        Evidence evidence,
        Scores scores,
        double[] scatter,
        double[] bias,
        boolean exact,
        double unexplained,
        int room) {

    /** A coefficient of a user's baseline that has no standard error is taken to be this precise. */
    private static final double STATED_PRECISION = 1e-3;

    public static Baseline of(TextbookFit finding) {
        double[] scatter = new double[finding.solved().library().size()];
        if (!finding.exact()) {
            finding.history()
                    .stability(finding.data().plant())
                    .forEach((term, stability) -> scatter[term] =
                            stability.variation() * Math.abs(finding.solved().coefficients()[term]));
        }
        return new Baseline(
                finding.evidence().on(finding.terms()),
                finding.evidence().scores(finding.terms()),
                scatter,
                Bias.of(finding.data(), finding.solved()).errors(finding.solved()),
                finding.exact(),
                finding.unexplained(),
                BASELINE_ROOM);
    }

    /** A user's known-good model, judged by the standards that a finding on the same plant has met. */
    public static Baseline stated(Model model, Library library, Baseline found) {
        double[] coefficients = library.coefficients(model);
        Evidence evidence = Evidence.none(library.support(coefficients), coefficients);
        for (Equation equation : model.equations()) {
            for (Term term : equation.terms()) {
                int place = Arrays.binarySearch(
                        evidence.terms(), library.indexOf(new TermRef(equation.state(), term.term())));
                double error = term.stdError() > 0 ? term.stdError() : STATED_PRECISION * term.coefficient();
                if (place >= 0) {
                    evidence.information()[place][place] = 1 / (error * error);
                }
            }
        }
        Scores certain = Scores.none(library.size());
        Arrays.fill(certain.information(), Double.MAX_VALUE / 2);

        return new Baseline(evidence, certain, found.scatter, found.bias, found.exact, found.unexplained, 0);
    }

    public int[] terms() {
        return evidence.terms();
    }

    Baseline absorbing(HorizonStatistics quiet) {
        return room == 0
                ? this
                : new Baseline(
                        evidence.plus(quiet.evidence()),
                        scores.plus(quiet.scores()),
                        scatter,
                        bias,
                        exact,
                        unexplained,
                        room - 1);
    }

    /** The same terms as newer data have them. */
    Baseline movedTo(Evidence newer) {
        return new Baseline(newer, scores, scatter, bias, exact, unexplained, BASELINE_ROOM);
    }

    Baseline closed() {
        return new Baseline(evidence, scores, scatter, bias, exact, unexplained, 0);
    }

    /** The same model, no stricter than a later finding on the unchanged plant shows that it can be. */
    Baseline humbledBy(Baseline later) {
        double[] wider = scatter.clone();
        Arrays.setAll(wider, term -> Math.max(scatter[term], later.scatter[term]));
        return new Baseline(
                evidence, scores, wider, bias, exact && later.exact, Math.max(unexplained, later.unexplained), room);
    }
}
