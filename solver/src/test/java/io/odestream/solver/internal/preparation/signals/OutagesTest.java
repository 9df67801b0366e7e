package io.odestream.solver.internal.preparation.signals;

import static org.assertj.core.api.Assertions.assertThat;

import io.odestream.solver.fixtures.Sensing;
import org.junit.jupiter.api.Test;

class OutagesTest {
    @Test
    void aRareLongGapIsAnOutageAndNoPartOfTheSpacing() {
        Series series = Sensing.exact(500, Sensing.wave(100)).where(i -> i < 200 || i >= 300);

        assertThat(Outages.longestGap(series)).isEqualTo(20);
        assertThat(Outages.spacing(series, 20)).isEqualTo(1);
        assertThat(SignalProfile.timeRead(series)).isEqualTo(399);
    }

    @Test
    void aLoggersBurstsAreBridgedWhileTheSignalKeepsItsMemory() {
        Series bursts = Sensing.exact(5000, Sensing.wave(2500)).where(i -> i % 50 < 5);

        assertThat(Outages.longestGap(bursts)).isGreaterThan(46);
    }

    @Test
    void theSameBurstsAreSeparateRunsIfTheSignalLosesIt() {
        Series bursts = Sensing.exact(5000, Sensing.wave(130)).where(i -> i % 50 < 5);

        assertThat(Outages.longestGap(bursts)).isLessThan(46);
    }
}
