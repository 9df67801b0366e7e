package io.odestream.solver.internal.preparation.signals;

import static org.assertj.core.api.Assertions.assertThat;

import io.odestream.solver.fixtures.Sensing;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeriesTest {
    @Test
    void blanksOverflowsAndRepeatedTimesAreNoReadings() {
        Series series = Series.of(
                new double[] {0, 1, 2, 2, 3, 4, 5},
                new double[] {Double.NaN, 10, 20, 21, 1e300, Double.NEGATIVE_INFINITY, 50});

        assertThat(series.times()).containsExactly(1, 2, 5);
        assertThat(series.values()).containsExactly(10, 20, 50);
    }

    @ParameterizedTest
    @CsvSource({"-1, 0", "0, 0", "0.5, 1", "2, 2", "2.5, 3"})
    void findsTheFirstReadingFromATime(double time, int index) {
        assertThat(Sensing.exact(3, t -> t).firstFrom(time)).isEqualTo(index);
    }

    @Test
    void aTimeThatWasWrittenAsMinusZeroIsZero() {
        assertThat(Series.of(new double[] {-1, -0.0, 1}, new double[3]).firstFrom(0))
                .isEqualTo(1);
    }

    @Test
    void breaksOnlyAtLongerGapsAndItsPiecesMakeItUpAgain() {
        Series series = Sensing.at(new double[] {0, 1, 3, 6, 7}, t -> t * t);

        List<Series> pieces = series.pieces(2);

        assertThat(pieces).extracting(Series::size).containsExactly(3, 2);
        assertThat(series.replacedBy(pieces).values()).isEqualTo(series.values());
    }

    @Property(tries = 20, seed = "1")
    void aLaterSpanIsThinnedToTheSameReadingsButForItsFirst(@ForAll long seed, @ForAll @IntRange(max = 150) int from) {
        Series series = Sensing.at(Sensing.unevenTimes(200, seed), Math::sin);

        double[] later = series.slice(from, series.size()).thinned(3.7).times();

        assertThat(series.thinned(3.7).times()).endsWith(Arrays.copyOfRange(later, 1, later.length));
    }
}
