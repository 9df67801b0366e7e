package io.odestream.solver.internal.streaming.monitoring;

import static io.odestream.solver.internal.streaming.monitoring.MonitoringThresholds.TERM_SHARE;

import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.algebra.evidence.Scores;
import io.odestream.solver.internal.algebra.terms.Library;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import java.util.Arrays;
import java.util.Optional;

/**
 * The score test of the candidates outside a model: would one lower χ² by more than the best of so many does by chance?
 * Any term improves an approximation, so only an exact baseline is tested.
 */
public record NewTermTest(Plant plant, Baseline baseline, Calibration calibration) implements ChangeTest {

    @Override
    public Optional<Suspicion> assess(HorizonStatistics statistics, int horizons) {
        Scores scores = statistics.scores();
        if (!baseline.exact() || scores.pull().length == 0) {
            return Optional.empty();
        }
        int best = bestCandidate(scores);
        double strength = Math.sqrt(scores.gain(best) / calibration.scale());
        return strength < alarm() || !matters(statistics.evidence(), best, scores.size(best))
                ? Optional.empty()
                : Optional.of(
                        new Suspicion(strength, plant.library().get(best).equation(), horizons, isNew(scores, best)));
    }

    /** Whether the baseline's data rule out the coefficient that later data give a term. If not, it may always have been there. */
    public boolean isNew(Scores later, int term) {
        return contradiction(later, term) > FalseAlertBudget.sure(plant);
    }

    /**
     * The same of a term that takes another's place. Learning chooses a stand-in just when chance speaks against the true
     * term, so this needs as much proof as the best of all candidates does.
     */
    public boolean isNewInPlaceOfAnother(Scores later, int term) {
        return contradiction(later, term) > alarm();
    }

    private double contradiction(Scores later, int term) {
        return Math.sqrt(later.difference(baseline.scores(), term) / calibration.scale());
    }

    /** A coefficient of either sign counts. */
    private double alarm() {
        return FalseAlertBudget.alarm(plant, 2 * plant.library().size());
    }

    private static int bestCandidate(Scores scores) {
        int best = 0;
        for (int term = 1; term < scores.pull().length; term++) {
            best = scores.gain(term) > scores.gain(best) ? term : best;
        }
        return best;
    }

    /** Whether a new term of some {@link Evidence#size} in some data is large enough for an alert. */
    private boolean matters(Evidence data, int term, double size) {
        Library library = plant.library();
        double strongest = Arrays.stream(data.terms())
                .filter(other ->
                        library.get(other).equation() == library.get(term).equation())
                .mapToDouble(data::size)
                .max()
                .orElse(0);
        return size >= Math.pow(TERM_SHARE * plant.settings().alerting().minChange(), 2) * strongest;
    }
}
