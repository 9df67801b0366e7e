package io.odestream.solver.internal.preparation.signals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.fixtures.Sensing;
import io.odestream.solver.internal.algebra.terms.Variables;
import java.util.List;
import org.junit.jupiter.api.Test;

class SurveyTest {
    private static final Series FAST = Sensing.exact(2000, Sensing.wave(100));

    @Test
    void theTimeScaleIsTheGeometricMeanOverTheStatesThatMove() {
        Survey survey = Survey.of(List.of(new Run(
                List.of(FAST, Sensing.exact(2000, Sensing.wave(400)), Sensing.exact(2000, t -> 3)), List.of())));

        assertThat(survey.period()).isBetween(195.0, 225.0);
        assertThat(survey.elementLength()).isBetween(1.0, 11.0);
        assertThat(survey.outage(0)).isEqualTo(survey.period() / 2);
    }

    @Test
    void aHeldInputThatIsSentOnChangeHasNoOutagesAndAPolledOneHas() {
        Series polled = Sensing.exact(2000, time -> Math.floor(time / 300)).where(i -> i % 10 == 0);
        Series onChange = polled.where(i -> i % 30 == 0);

        Survey survey = Survey.of(List.of(new Run(
                List.of(FAST),
                List.of(new InputCurve(polled, InputShape.HOLD), new InputCurve(onChange, InputShape.HOLD)))));

        assertThat(survey.outage(1)).isEqualTo(200);
        assertThat(survey.outage(2)).isInfinite();
    }

    @Test
    void aRateTakesItsStatesQuantityOverTheTimeScale() {
        Survey survey = Survey.of(List.of(new Run(List.of(FAST), List.of())));

        double[] spreads =
                survey.perVariable(new Variables(List.of("x"), List.of(2), List.of()), SignalProfile::spread);

        assertThat(spreads[0]).isCloseTo(Math.sqrt(0.5), withinPercentage(0.1));
        assertThat(spreads[1]).isCloseTo(Math.sqrt(0.5) * 2 * Math.PI / 100, withinPercentage(11));
    }
}
