package io.odestream.solver.internal.streaming.monitoring;

import static io.odestream.solver.internal.streaming.monitoring.SyntheticEvidence.IDEAL;
import static io.odestream.solver.internal.streaming.monitoring.SyntheticEvidence.PLANT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.settings.Alerting;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Test;

/** On a plant that does not change, each test fires as often as its level says. */
class FalseAlarmRateTest {
    private static final int TRIALS = 4000;

    /** A budget so large that false alarms can be counted: 1 in 200 for each test. */
    private static final Plant CARELESS = SyntheticEvidence.plant(
            Alerting.builder().falseAlerts(1000).minChange(0).build());

    private static final double EXPECTED = TRIALS / 200.0;

    private final SyntheticEvidence data = new SyntheticEvidence(1, 0.1);

    private long alarms(Function<Monitor, ChangeTest> test) {
        return IntStream.range(0, TRIALS)
                .filter(trial -> test.apply(data.monitor())
                        .assess(data.horizon(Map.of()), 1)
                        .isPresent())
                .count();
    }

    @Test
    void theLevelsAreTheNormalQuantilesOfTheBudgetsShares() {
        NormalDistribution normal = new NormalDistribution(0, 1);
        assertThat(FalseAlertBudget.alarm(PLANT, 1)).isCloseTo(4.8916, within(1e-4));
        assertThat(FalseAlertBudget.alarm(PLANT, 50))
                .isCloseTo(-normal.inverseCumulativeProbability(1e-8), within(1e-5));
        assertThat(FalseAlertBudget.sure(PLANT)).isCloseTo(4.2649, within(1e-4));
    }

    @Test
    void aLargeBudgetLowersTheAlarmButADiagnosisStillNeedsThreeDeviations() {
        assertThat(FalseAlertBudget.alarm(CARELESS, 1)).isCloseTo(2.5758, within(1e-4));
        assertThat(FalseAlertBudget.sure(CARELESS)).isEqualTo(3);
    }

    @Test
    void theDriftTestKeepsItsRate() {
        assertThat((double) alarms(monitor -> monitor.driftTest(CARELESS)))
                .isCloseTo(EXPECTED, within(3 * Math.sqrt(EXPECTED)));
    }

    /** The budget is shared among all six candidates, and four are outside the model. */
    @Test
    void theBestOfAllCandidatesKeepsTheRateOfOneTest() {
        double expected = EXPECTED * 4 / 6;
        assertThat((double) alarms(monitor -> monitor.newTermTest(CARELESS)))
                .isCloseTo(expected, within(3 * Math.sqrt(expected)));
    }

    @Test
    void theInnovationTestStaysWithinItsRate() {
        assertThat((double) alarms(monitor -> new InnovationTest(CARELESS, true, IDEAL)))
                .isBetween(1.0, EXPECTED);
    }

    @Test
    void theCalibrationLearnsByHowMuchTheStatisticsRunTooLarge() {
        Calibration learnt = IDEAL;
        for (int pair = 0; pair < 1000; pair++) {
            learnt = learnt.with(overstated(data.evidence(Map.of())), overstated(data.evidence(Map.of())));
        }
        assertThat(learnt.scale()).isCloseTo(3, within(0.5));
        assertThat(learnt.power()).isCloseTo(3, within(0.1));
    }

    private static HorizonStatistics overstated(Evidence evidence) {
        return SyntheticEvidence.statistics(evidence.times(3));
    }
}
