package io.odestream.solver.internal.preparation.mesh;

import static org.assertj.core.api.Assertions.assertThat;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.fixtures.Sensing;
import io.odestream.solver.internal.preparation.signals.InputCurve;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.Survey;
import java.util.List;
import org.junit.jupiter.api.Test;

class StretchTest {
    private static final Series WHOLE = Sensing.exact(1001, Sensing.wave(50));

    private static List<Stretch> stretches(List<Series> states, InputCurve... inputs) {
        Run run = new Run(states, List.of(inputs));
        return Stretch.within(run, Survey.of(List.of(run)), 0, 1000);
    }

    private static Series without(int from, int to) {
        return WHOLE.where(i -> i <= from || i >= to);
    }

    @Test
    void aShortGapIsBridged() {
        assertThat(stretches(List.of(without(100, 115)))).containsExactly(new Stretch(0, 1000));
    }

    @Test
    void theOutagesOfAllStatesAreLeftOutHoweverTheyOverlap() {
        assertThat(stretches(List.of(without(100, 300), without(150, 200), without(250, 400), without(900, 2000))))
                .containsExactly(new Stretch(0, 100), new Stretch(400, 900));
    }

    @Test
    void nothingIsKnownBeforeAnInputsFirstReading() {
        assertThat(stretches(List.of(WHOLE), new InputCurve(Sensing.at(new double[] {7}, time -> 1), InputShape.HOLD)))
                .containsExactly(new Stretch(7, 1000));
        assertThat(stretches(List.of(WHOLE), new InputCurve(WHOLE.slice(0, 0), InputShape.HOLD)))
                .isEmpty();
    }

    @Test
    void aGapThatReachesIntoASpanIsGivenWhole() {
        assertThat(Stretch.gaps(without(100, 300), 20, 200, 250)).containsExactly(new Stretch(100, 300));
        assertThat(Stretch.gaps(without(100, 300), 20, 300, 500)).allMatch(gap -> gap.end() <= 300);
    }
}
