package io.odestream.solver.internal.identification.discovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.odestream.solver.fixtures.Lags;
import io.odestream.solver.fixtures.Processes;
import io.odestream.solver.internal.estimation.horizon.Noise;
import io.odestream.solver.internal.estimation.horizon.StructuredSolver;
import io.odestream.solver.settings.Settings;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ErrorHypothesisTest {
    private static final int ROWS = 3000;
    private static final Settings LINEAR =
            Lags.SETTINGS.toBuilder().terms(List.of("poly:1")).build();

    private final Random random = new Random(4);
    private final double[] u = Lags.moves(random, ROWS, 120, 20, 80);
    private final Means means =
            new Means(plant -> StructuredSolver.STANDARD, new Work(), Search.Goal.BEST, Budget.of(Budget.RECORDING));

    private CandidateModel likeliest(double[] y) {
        return TermSearch.of(Lags.dataset(LINEAR, Lags.recording(y, u)), new int[] {0, 1, 2}, means)
                .orElseThrow();
    }

    private Optional<CandidateModel> propose(ErrorHypothesis hypothesis, CandidateModel likeliest) {
        return hypothesis.propose(likeliest, Optional.empty(), means);
    }

    private double[] loaded(IntToDoubleFunction load) {
        return Lags.noisy(Lags.response(Processes.byRow(ROWS, row -> u[row] + load.applyAsDouble(row))), random, 0.1);
    }

    @Test
    void whiteNoiseNeedsNoOtherAccount() {
        CandidateModel likeliest = likeliest(loaded(row -> 0));

        assertThat(propose(new WhiteSensorNoise(), likeliest)).containsSame(likeliest);
        assertThat(likeliest.fit().terms()).hasSize(2);
        assertThat(Misfit.approximation(likeliest, Optional.of(likeliest), means))
                .isEmpty();
    }

    @Test
    void aKickRefutesWhiteNoiseAndIsLeftOutAsAnUpset() {
        CandidateModel likeliest = likeliest(loaded(row -> row == 700 ? 300 : 0));

        assertThat(propose(new WhiteSensorNoise(), likeliest)).isEmpty();
        assertThat(propose(new RareUpsets(), likeliest).orElseThrow().data().upsets())
                .isNotEmpty()
                .allMatch(upset -> upset.start() > 600 && upset.end() < 800);
    }

    @Test
    void aRandomForceIsNoUpsetButARealDisturbance() {
        CandidateModel likeliest = likeliest(loaded(row -> 3 * random.nextGaussian()));

        assertThat(propose(new RareUpsets(), likeliest)).isEmpty();
        Noise noise = propose(new RandomDisturbances(), likeliest)
                .orElseThrow()
                .solved()
                .noise();
        assertThat(noise.stochastic()).isTrue();
        assertThat(noise.disturbance()[0]).isCloseTo(3 * 0.016, withinPercentage(25));
    }

    @Test
    void filteredNoiseIsWhiteInReadingsFurtherApart() {
        double[] noise = Processes.wandering(random, ROWS, 1.5, 0.3);
        double[] clean = Lags.response(u);
        CandidateModel likeliest = likeliest(Processes.byRow(ROWS, row -> clean[row] + noise[row]));

        CandidateModel thinned = propose(new CorrelatedNoise(), likeliest).orElseThrow();

        assertThat(thinned.explainsAll()).isTrue();
        assertThat(thinned.data().samples()).isLessThan(ROWS / 2);
        assertThat(thinned.merit(likeliest.data()).thinned()).isTrue();
    }

    @Test
    void aMissingLagRefutesEveryAccountAndLeavesAnApproximation() {
        CandidateModel likeliest = likeliest(Lags.noisy(Lags.response(Processes.lagged(u, 25, 10)), random, 0.02));

        assertThat(Stream.of(new WhiteSensorNoise(), new RareUpsets(), new RandomDisturbances(), new CorrelatedNoise()))
                .allMatch(hypothesis -> propose(hypothesis, likeliest).isEmpty());
        assertThat(Misfit.approximation(likeliest, Optional.empty(), means)
                        .orElseThrow()
                        .isExact())
                .isFalse();
        assertThat(Misfit.approximation(likeliest, Optional.empty(), means.with(Search.Goal.EXACT)))
                .isEmpty();
    }
}
