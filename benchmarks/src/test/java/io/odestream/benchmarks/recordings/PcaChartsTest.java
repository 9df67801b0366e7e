package io.odestream.benchmarks.recordings;

import static org.assertj.core.api.Assertions.assertThat;

import io.odestream.solver.data.Sample;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PcaChartsTest {
    private static final PcaCharts.Rule RULE = new PcaCharts.Rule(1, 6);

    private final Random random = new Random(1);

    /** Four sensors in different units see two causes, and a fifth never moves. */
    private double[] row(double first, double second, double noise) {
        return new double[] {
            first + noise * random.nextGaussian(),
            1000 * (first + noise * random.nextGaussian()),
            50 + second + noise * random.nextGaussian(),
            -second + noise * random.nextGaussian(),
            7
        };
    }

    private double[] healthyRow() {
        return row(random.nextGaussian(), random.nextGaussian(), 0.1);
    }

    private List<double[]> healthyRows(int count) {
        return Stream.generate(this::healthyRow).limit(count).toList();
    }

    private List<Sample> withOffset(IntToDoubleFunction offset) {
        return IntStream.range(0, 3000)
                .mapToObj(time -> {
                    double[] row = healthyRow();
                    row[0] += offset.applyAsDouble(time);
                    return new Sample(time, List.of("a", "b", "c", "d", "e"), row);
                })
                .toList();
    }

    @Test
    void oneHealthyRowInAHundredPassesEachLimit() {
        PrincipalComponents components = new PrincipalComponents(healthyRows(5000));
        List<double[]> later = healthyRows(20_000);

        assertThat(later.stream().filter(row -> components.tSquared(row) > 1).count())
                .isBetween(140L, 260L);
        assertThat(later.stream().filter(row -> components.q(row) > 1).count()).isBetween(140L, 260L);
    }

    @Test
    void tSquaredSeesAnUnusualOperatingPointAndQSeesSensorsThatDisagree() {
        PrincipalComponents components = new PrincipalComponents(healthyRows(1000));
        double[] far = row(6, 0, 0);
        double[] inconsistent = {1, 0, 50, 0, 7};

        assertThat(components.tSquared(far)).isGreaterThan(1);
        assertThat(components.q(far)).isLessThan(1);
        assertThat(components.tSquared(inconsistent)).isLessThan(1);
        assertThat(components.q(inconsistent)).isGreaterThan(1);
    }

    @Test
    void aLastingOffsetAlarmsOnceAndIsThenTheBaseline() {
        assertThat(RULE.alarms(withOffset(time -> time < 1000 ? 0 : time < 2000 ? 2 : 4)))
                .containsExactly(1005.0, 2005.0);
    }

    @Test
    void anUpsetShorterThanTheRunRaisesNothing() {
        assertThat(RULE.alarms(withOffset(time -> time >= 1000 && time < 1004 ? 2 : 0)))
                .isEmpty();
    }

    @Test
    void anAlarmThatComesAndGoesCountsOnceAndIsNotLearnt() {
        List<Sample> samples = withOffset(time -> time >= 1000 && time % 1000 < 200 && time % 20 < 10 ? 2 : 0);

        assertThat(RULE.alarms(samples)).containsExactly(1005.0, 2005.0);
    }

    @Test
    void widerLimitsLetASmallOffsetPass() {
        List<Sample> samples = withOffset(time -> time < 1000 ? 0 : 0.7);

        assertThat(RULE.alarms(samples)).isNotEmpty();
        assertThat(new PcaCharts.Rule(4, 6).alarms(samples)).isEmpty();
    }
}
