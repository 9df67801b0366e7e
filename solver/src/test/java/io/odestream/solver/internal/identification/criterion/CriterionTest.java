package io.odestream.solver.internal.identification.criterion;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CriterionTest {
    private static final Criterion OPEN_LOOP = new Criterion(1000, 2, false);

    private static Merit exact(double deviance, double error, int parameters) {
        return new Merit(deviance, Math.log(error), parameters, 1, 0, 0, false);
    }

    private static Merit approximate(double deviance, double error, int parameters, int powers) {
        return new Merit(deviance, Math.log(error), parameters, 1, 1, powers, false);
    }

    @Test
    void aParameterOfAnExactModelMustPayInLikelihood() {
        assertThat(OPEN_LOOP.prefers(exact(-5, 0.1, 4), exact(0, 0.1, 3))).isFalse();
        assertThat(OPEN_LOOP.prefers(exact(-20, 0.2, 4), exact(0, 0.1, 3))).isTrue();
    }

    @Test
    void anExactModelIsBelievedOnlyWhileItIsTheLikelier() {
        assertThat(OPEN_LOOP.prefers(approximate(50, 0.01, 3, 0), exact(0, 0.1, 3)))
                .isFalse();
        assertThat(OPEN_LOOP.prefers(approximate(-50, 0.01, 3, 0), exact(0, 0.1, 3)))
                .isTrue();
    }

    @Test
    void aPowerInAnApproximationMustGainMoreThanALag() {
        Merit linear = approximate(0, 0.1, 3, 0);

        assertThat(OPEN_LOOP.prefers(approximate(0, 0.08, 4, 0), linear)).isTrue();
        assertThat(OPEN_LOOP.prefers(approximate(0, 0.08, 4, 1), linear)).isFalse();
        assertThat(OPEN_LOOP.prefers(approximate(0, 0.05, 4, 1), linear)).isTrue();
    }

    @Test
    void whiteErrorsOnThinnedReadingsProveNothing() {
        Merit thinned = new Merit(-1000, Math.log(0.1), 3, 0, 0, 0, true);

        assertThat(thinned.explainsAll()).isFalse();
        assertThat(OPEN_LOOP.prefers(exact(0, 0.001, 5), thinned)).isTrue();
    }

    @Test
    void aKindThatIsLessLikelyIsPursuedOnlyAgainstAnApproximationThatItNearlyMatches() {
        Merit near = approximate(100, 0.15, 3, 0);

        assertThat(OPEN_LOOP.isPromising(near, approximate(0, 0.1, 3, 0))).isTrue();
        assertThat(OPEN_LOOP.isPromising(near, exact(0, 0.1, 3))).isFalse();
        assertThat(OPEN_LOOP.isPromising(approximate(100, 0.5, 3, 0), approximate(0, 0.1, 3, 0)))
                .isFalse();
        assertThat(OPEN_LOOP.isPromising(approximate(-100, 0.5, 3, 0), exact(0, 0.1, 3)))
                .isTrue();
    }

    @Test
    void underFeedbackAFreeRunCountsForNothing() {
        assertThat(new Criterion(1000, 2, true).prefers(approximate(100, 1e-4, 2, 0), approximate(0, 0.1, 2, 0)))
                .isFalse();
    }
}
