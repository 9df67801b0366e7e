package io.odestream.solver.internal.preparation.signals;

import static org.assertj.core.api.Assertions.assertThat;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.fixtures.Sensing;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunTest {
    /** A hundred readings from time 0 on, and an input of one value that was sent at some times. */
    private static Run run(double input, double... sent) {
        return new Run(
                List.of(Sensing.exact(100, time -> input + time)),
                List.of(new InputCurve(Sensing.at(sent, time -> input), InputShape.HOLD)));
    }

    @Test
    void runsInSequenceKeepTheirReadingsWithAnOutageBetweenThem() {
        Series both =
                Run.inSequence(List.of(run(1000, 0), run(2000, 0))).states().get(0);

        List<Series> pieces = both.pieces(Outages.longestGap(both));

        assertThat(pieces).hasSize(2);
        assertThat(pieces.get(0).times()).isEqualTo(run(1000, 0).states().get(0).times());
        assertThat(pieces.get(1).values())
                .isEqualTo(run(2000, 0).states().get(0).values());
    }

    @Test
    void aLaterRunBeginsWhenItsInputsAreKnown() {
        assertThat(Run.inSequence(List.of(run(1, 0), run(2, 30)))
                        .states()
                        .get(0)
                        .size())
                .isEqualTo(170);
    }

    @ParameterizedTest
    @CsvSource({"-10, 150", "-1e6, 150", "-10, 1e6", "-1e6, 1e6"})
    void eachRunKeepsItsOwnInputHoweverLongBeforeOrAfterItWasSent(double before, double after) {
        Run all = Run.inSequence(List.of(run(1, before, after), run(2, before, after), run(3, before, after)));

        double[] times = all.states().get(0).times();

        assertThat(times).hasSize(300);
        for (int i = 0; i < times.length; i++) {
            assertThat(all.inputs().get(0).at(times[i])).isEqualTo(1 + Math.floorDiv(i, 100));
        }
    }
}
