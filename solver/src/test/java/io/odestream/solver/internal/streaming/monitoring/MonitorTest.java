package io.odestream.solver.internal.streaming.monitoring;

import static io.odestream.solver.internal.streaming.monitoring.SyntheticEvidence.IDEAL;
import static io.odestream.solver.internal.streaming.monitoring.SyntheticEvidence.PLANT;
import static io.odestream.solver.internal.streaming.monitoring.SyntheticEvidence.TERMS;
import static io.odestream.solver.internal.streaming.monitoring.SyntheticEvidence.U;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.settings.Alerting;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MonitorTest {
    private final SyntheticEvidence precise = new SyntheticEvidence(1, 0.005);
    private final Monitor monitor = precise.monitor();

    @Test
    void theDisagreementOfTwoMeansIsTheirDifferenceInStandardErrors() {
        Evidence one = new Evidence(new int[] {0}, new double[] {1}, new double[][] {{4}}, new double[1], 0);
        Evidence other = new Evidence(new int[] {0}, new double[] {4}, new double[][] {{4}}, new double[1], 0);
        assertThat(IDEAL.scatter(one, other)).isCloseTo(3 * 3 / (0.25 + 0.25), within(1e-9));
        assertThat(new Calibration(2, 1, 1, 8).scatter(one, other)).isCloseTo(9, within(1e-9));
        assertThat(IDEAL.agree(one, other)).isFalse();
        assertThat(new Calibration(4, 1, 1, 8).agree(one, other)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"2.04, false, false", "2.08, false, true", "2.12, true, true", "1.88, true, true"})
    void aSureDriftCountsBeyondTheToleranceWhichAWarningLowers(double gain, boolean suspected, boolean confirmed) {
        Evidence evidence = precise.horizon(Map.of("u", gain)).evidence();
        assertThat(monitor.driftTest(PLANT).assess(evidence, 1).isPresent()).isEqualTo(suspected);
        assertThat(monitor.driftTest(PLANT).afterAWarning().assess(evidence, 1).isPresent())
                .isEqualTo(confirmed);
    }

    @Test
    void aTermThatTheBaselinesDataRuleOutIsProven() {
        assertThat(monitor.newTermTest(PLANT).assess(precise.horizon(Map.of("x^2", 0.05)), 1))
                .get()
                .matches(Suspicion::proven);
    }

    @Test
    void aTermThatTheBaselinesRangeCouldNotShowIsNot() {
        Map<String, Double> bent = Map.of("x^2", 0.05);
        Monitor narrow = precise.monitor(bent, -0.05, 0.05);
        assertThat(narrow.newTermTest(PLANT).assess(precise.horizon(bent), 1))
                .get()
                .matches(it -> !it.proven());
    }

    @Test
    void aSureTermOfTriflingSizeRaisesNothing() {
        SyntheticEvidence exact = new SyntheticEvidence(1, 1e-5);
        assertThat(exact.monitor().newTermTest(PLANT).assess(exact.horizon(Map.of("x^2", 0.002)), 1))
                .isEmpty();
    }

    @Test
    void sumsOfHorizonsShowATermThatNoneShowsAlone() {
        Monitor watching = monitor;
        Optional<Suspicion> found = Optional.empty();
        for (int horizon = 0; horizon < 8 && found.isEmpty(); horizon++) {
            HorizonStatistics slight = precise.horizon(Map.of("x*u", 0.0065));
            Plant fussy =
                    SyntheticEvidence.plant(Alerting.builder().minChange(0.01).build());
            assertThat(watching.assess(fussy, slight)).isEmpty();
            found = watching.assessSums(fussy, slight);
            watching = watching.with(slight);
        }
        assertThat(found).get().extracting(Suspicion::horizons).isIn(2, 4, 8);
    }

    @ParameterizedTest
    @CsvSource({"true, 1.7, false", "true, 1.9, true", "false, 3.9, false", "false, 4.1, true"})
    void aSignificantPowerMustAlsoBeLarge(boolean exact, double power, boolean suspected) {
        HorizonStatistics quiet = precise.horizon(Map.of());
        HorizonStatistics loud =
                new HorizonStatistics(quiet.evidence(), quiet.scores(), new double[] {1000, 1000 * power}, 1000);
        assertThat(new InnovationTest(PLANT, exact, IDEAL).assess(loud, 1).map(Suspicion::state))
                .isEqualTo(suspected ? Optional.of(1) : Optional.empty());
    }

    @Test
    void underALoadOnlyTwiceTheAlarmIsProof() {
        assertThat(new Suspicion(9, 0, 1, true).allowingForALoad(PLANT).proven())
                .isFalse();
        assertThat(new Suspicion(10, 0, 1, true).allowingForALoad(PLANT).proven())
                .isTrue();
    }

    @Test
    void theBaselineTakesInQuietHorizonsUntilItIsFull() {
        Monitor later = after(monitor, 3, Map.of());
        assertThat(later.baseline().room()).isZero();
        assertThat(later.baseline().evidence().size(U))
                .isGreaterThan(1.1 * monitor.baseline().evidence().size(U));
        assertThat(after(later, 3, Map.of()).baseline()).isSameAs(later.baseline());
    }

    @Test
    void wearWithinTheToleranceStaysOutOfTheBaselineUntilItIsAccepted() {
        Monitor worn = after(monitor, 3, Map.of("u", 2.04));
        assertThat(worn.baseline().evidence()).isSameAs(monitor.baseline().evidence());
        Baseline accepted = worn.rebased(monitor.baseline().evidence()).baseline();
        assertThat(accepted.evidence().fit().coefficients()[U]).isCloseTo(2.04, within(0.003));
    }

    @Test
    void ofTwoBaselinesTheOneThatTheReadingsCameFromAgreesBetter() {
        HorizonStatistics horizon = precise.horizon(Map.of());
        Agreement other = precise.monitor(Map.of("u", 2.4), -1, 1).agreement(PLANT, horizon);
        assertThat(other.tolerable()).isFalse();
        assertThat(monitor.agreement(PLANT, horizon).isBetterThan(other)).isTrue();
    }

    @Test
    void aRampIsATrendAndNeitherAConstantNorAPulseIs() {
        assertThat(trend(part -> 2 + 0.01 * part)).isPresent();
        assertThat(trend(part -> 2)).isEmpty();
        assertThat(trend(part -> part == 0 ? 2.2 : 2)).isEmpty();
    }

    private Optional<Trend> trend(IntToDoubleFunction gain) {
        return Trend.through(IntStream.range(0, 8)
                .mapToObj(part ->
                        precise.evidence(Map.of("u", gain.applyAsDouble(part))).on(TERMS))
                .toList());
    }

    private Monitor after(Monitor start, int horizons, Map<String, Double> changed) {
        Monitor later = start;
        for (int horizon = 0; horizon < horizons; horizon++) {
            later = later.with(precise.horizon(changed));
        }
        return later;
    }
}
