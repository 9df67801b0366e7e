package io.odestream.solver.internal.streaming.online;

import static io.odestream.solver.internal.streaming.monitoring.SyntheticEvidence.PLANT;
import static io.odestream.solver.internal.streaming.monitoring.SyntheticEvidence.ROWS;
import static io.odestream.solver.internal.streaming.monitoring.SyntheticEvidence.U;
import static io.odestream.solver.internal.streaming.monitoring.SyntheticEvidence.X;
import static io.odestream.solver.internal.streaming.monitoring.SyntheticEvidence.term;
import static org.assertj.core.api.Assertions.assertThat;

import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.streaming.monitoring.Monitor;
import io.odestream.solver.internal.streaming.monitoring.SyntheticEvidence;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ModelComparisonTest {
    private final SyntheticEvidence data = new SyntheticEvidence(1, 0.01);

    private static ModelComparison compare(Monitor monitor, Evidence later) {
        return new ModelComparison(PLANT, monitor, later, 1, ROWS);
    }

    private ModelComparison after(Map<String, Double> changed) {
        return compare(data.monitor(), data.evidence(changed));
    }

    @Test
    void theSamePlantShowsNoDifference() {
        ModelComparison same = after(Map.of());
        assertThat(same.terms()).containsExactly(SyntheticEvidence.TERMS);
        assertThat(same.drifted(true)).isEmpty();
    }

    @Test
    void aTermThatComesOrGoesIsNamedAlone() {
        ModelComparison came = after(Map.of("x^2", 0.1));
        assertThat(came.added()).containsExactly(term("x^2"));
        assertThat(came.drifted(true)).isEmpty();
        ModelComparison went = after(Map.of("x", 0.0));
        assertThat(went.removed()).containsExactly(X);
        assertThat(went.terms()).containsExactly(U);
        assertThat(went.drifted(true)).isEmpty();
    }

    @Test
    void onlyMovesBeyondTheToleranceAreNamed() {
        assertThat(after(Map.of("u", 2.4, "x", -1.02)).drifted(false)).containsExactly(U);
        assertThat(after(Map.of("u", 2.4, "x", -1.2)).drifted(false)).containsExactlyInAnyOrder(U, X);
        assertThat(after(Map.of("u", 2.08)).drifted(false)).isEmpty();
        assertThat(after(Map.of("u", 2.08)).drifted(true)).containsExactly(U);
    }

    @Test
    void aTrueDriftIsNamedBesideANewTerm() {
        ModelComparison both = after(Map.of("x^2", 0.1, "u", 2.4));
        assertThat(both.added()).containsExactly(term("x^2"));
        assertThat(both.drifted(true)).containsExactly(U);
    }

    /** The noise is such that a move of three standard errors, which chance brings in about 1 of 200 trials, is beyond the tolerance. */
    @Test
    void chanceNamesNoDriftBesideANewTerm() {
        SyntheticEvidence noisy = new SyntheticEvidence(1, 0.3);
        assertThat(IntStream.range(0, 1000)
                        .mapToObj(trial -> compare(noisy.monitor(), noisy.evidence(Map.of("x^2", 2.0))))
                        .filter(comparison -> comparison.drifted(true).length > 0))
                .isEmpty();
    }

    /** On so narrow a range the new data alone cannot tell the square from a drift, but the baseline says that nothing drifted. */
    @Test
    void aTermIsNewAlthoughTheNewDataAloneCouldNotShowIt() {
        SyntheticEvidence rough = new SyntheticEvidence(1, 0.02);
        Monitor monitor = rough.monitor();
        Evidence later = rough.evidence(Map.of("1", 0.05), 0.9, 1.1).plus(rough.evidence(Map.of("1", 0.05), 0.6, 0.8));
        assertThat(monitor.newTermTest(PLANT).isNew(later.scores(SyntheticEvidence.TERMS), term("1")))
                .isFalse();
        assertThat(compare(monitor, later).added()).containsExactly(term("1"));
    }

    @Test
    void aTermThatOnlyAWiderRangeShowsIsAdoptedAndIsNoChange() {
        Map<String, Double> bent = Map.of("x^2", 0.1);
        ModelComparison wider = compare(data.monitor(bent, -0.05, 0.05), data.evidence(bent));
        assertThat(wider.terms()).contains(term("x^2"));
        assertThat(wider.added()).isEmpty();
        assertThat(wider.drifted(true)).isEmpty();
    }
}
