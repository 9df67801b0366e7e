package io.odestream.solver.internal.streaming.online;

import static org.assertj.core.api.Assertions.assertThat;

import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Term;
import io.odestream.solver.model.TermRef;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RoundScheduleTest {
    private static final TermRef SQUARE = new TermRef("x", "x^2");
    private static final TermRef GAIN = new TermRef("x", "u");

    @Test
    void roundsComeEveryHalfHorizonAndThenAsTheDataGrowByAQuarter() {
        assertThat(Stream.iterate(new RoundSchedule(0, 10, null, 0, 0), it -> it.next(0, null, 0, 10, it.at()))
                        .limit(5))
                .extracting(RoundSchedule::at)
                .containsExactly(10.0, 15.0, 20.0, 25.0, 31.25);
    }

    @Test
    void aRoundHasAtLeastOneHorizonAndAtMostThoseOfAnIncident() {
        RoundSchedule first = new RoundSchedule(0, 10, null, 0, 0);
        assertThat(first.next(18, null, 0, 10, 20).at()).isEqualTo(28);
        assertThat(first.next(0, null, 0, 10, 200).from()).isEqualTo(110);
    }

    @Test
    void twoRoundsAgreeOnANewTermOnlyIfItKeepsItsValue() {
        assertThat(added(1).agreesWith(added(1.02))).isTrue();
        assertThat(added(1).agreesWith(added(1.5))).isFalse();
        assertThat(added(1).agreesWith(drifted(GAIN))).isFalse();
    }

    @Test
    void twoRoundsAgreeOnADriftIfTheyShareATerm() {
        assertThat(drifted(GAIN).agreesWith(drifted(GAIN, SQUARE))).isTrue();
        assertThat(drifted(GAIN).agreesWith(drifted(SQUARE))).isFalse();
    }

    private static Diagnosis.Brief added(double value) {
        return new Diagnosis.Brief(
                Alert.Kind.STRUCTURE_CHANGED,
                List.of(SQUARE),
                List.of(),
                List.of(),
                List.of(new Term("x^2", value, 0.01)));
    }

    private static Diagnosis.Brief drifted(TermRef... terms) {
        return new Diagnosis.Brief(Alert.Kind.COEFFICIENT_DRIFT, List.of(), List.of(), List.of(terms), List.of());
    }
}
