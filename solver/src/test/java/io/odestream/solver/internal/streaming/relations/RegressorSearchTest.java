package io.odestream.solver.internal.streaming.relations;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class RegressorSearchTest {
    /** There are too many columns to try them all, and more echoes of the strong driver than the shortlist holds. */
    @Test
    void aWeakDriverIsFoundBehindManyEchoesOfAStrongOne() {
        Random random = new Random(1);
        RowHistory history = new RowHistory();
        double strong = 0;
        for (int row = 0; row < 600; row++) {
            double[] values = new double[100];
            strong += -strong / 10 + random.nextGaussian();
            values[1] = strong;
            values[2] = random.nextGaussian();
            for (int echo = 3; echo < values.length; echo++) {
                values[echo] = strong + 0.5 * random.nextGaussian();
            }
            values[0] = strong + 0.1 * values[2] + 0.1 * random.nextGaussian();
            history.add(new RowGrid.Line(row, values));
        }
        Lesson lesson = new Lesson(history, history.size(), signal -> false);

        RegressorSearch.Choice choice = RegressorSearch.choose(
                lesson,
                memory -> new LeastSquares(lesson, lesson.readings(0), memory),
                0,
                signal -> false,
                signal -> false);

        assertThat(choice.columns()).containsExactlyInAnyOrder(Regressor.of(1, 0, 1), Regressor.of(2, 0, 1));
    }
}
