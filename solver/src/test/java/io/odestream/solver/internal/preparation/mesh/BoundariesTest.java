package io.odestream.solver.internal.preparation.mesh;

import static org.assertj.core.api.Assertions.assertThat;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.fixtures.Sensing;
import io.odestream.solver.internal.preparation.signals.InputCurve;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Series;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class BoundariesTest {
    private static double[] ends(double length, InputCurve... inputs) {
        return Boundaries.of(new Run(List.of(), List.of(inputs)), new Stretch(0, 20), length);
    }

    private static InputCurve stepsAt(double... times) {
        return new InputCurve(Sensing.at(times, time -> time), InputShape.HOLD);
    }

    @Test
    void withoutInputsTheElementsAreEvenAndASliverGetsNoneOfItsOwn() {
        assertThat(ends(4.9)).containsExactly(0, 5, 10, 15, 20);
        assertThat(ends(4.5)).containsExactly(0, 4, 8, 12, 16, 20);
        assertThat(ends(500)).containsExactly(0, 20);
    }

    @Test
    void anElementEndsAtEachStepOfAHeldInput() {
        assertThat(ends(5, stepsAt(0, 2), stepsAt(-3, 12))).containsExactly(0, 2, 7, 12, 16, 20);
    }

    @Test
    void stepsThatAreTooCloseShareAnEnd() {
        assertThat(ends(10, stepsAt(0, 8), stepsAt(0, 8.5), stepsAt(0, 19.5))).containsExactly(0, 8, 20);
    }

    @Test
    void ofAnInputThatChangesAllTheTimeOnlyAJumpIsAStep() {
        Series busy = Sensing.exact(21, time -> 0.1 * time + (time < 13 ? 0 : 5));

        assertThat(ends(20, new InputCurve(busy, InputShape.HOLD))).containsExactly(0, 13, 20);
        assertThat(ends(20, new InputCurve(busy, InputShape.LINEAR))).containsExactly(0, 20);
    }

    @Property(tries = 50, seed = "1")
    void endsLieOnTheInputsReadingsWhereTheyCanAndNeverMeet(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 50) int tenths) {
        double length = tenths / 10.0;
        Series readings = Sensing.at(Sensing.unevenTimes(45, seed), Math::sin);

        double[] ends = ends(length, new InputCurve(readings, InputShape.LINEAR));

        assertThat(ends).startsWith(0).endsWith(20);
        for (int e = 1; e < ends.length; e++) {
            assertThat(ends[e] - ends[e - 1]).isBetween(0.05 * length, 2.5 * length);
            assertThat(length < 2 || e == ends.length - 1 || Arrays.binarySearch(readings.times(), ends[e]) >= 0)
                    .isTrue();
        }
    }
}
