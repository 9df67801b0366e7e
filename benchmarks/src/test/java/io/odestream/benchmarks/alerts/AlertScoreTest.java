package io.odestream.benchmarks.alerts;

import static io.odestream.solver.model.Alert.Kind.ALL_CLEAR;
import static io.odestream.solver.model.Alert.Kind.COEFFICIENT_DRIFT;
import static io.odestream.solver.model.Alert.Kind.MODEL_MISMATCH;
import static io.odestream.solver.model.Alert.Kind.STRUCTURE_CHANGED;
import static org.assertj.core.api.Assertions.assertThat;

import io.odestream.solver.model.Alert;
import io.odestream.solver.model.TermRef;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AlertScoreTest {
    private static final TermRef SQUARE = new TermRef("x", "x^2");
    private static final TermRef GAIN = new TermRef("x", "u");
    private static final TrueChange NEW_TERM = new TrueChange(100, SQUARE, 0, 0, 0.5);
    private static final TrueChange DRIFT = new TrueChange(100, GAIN, 0, 2, 2.4);
    private static final Alert WARNING = plain(103, MODEL_MISMATCH);
    private static final Alert NAMED = alert(110, STRUCTURE_CHANGED, List.of(SQUARE), List.of());

    private static Alert alert(
            double time, Alert.Kind kind, List<TermRef> added, List<TermRef> removed, Alert.Drift... drifted) {
        return new Alert(time, kind, 1, 100, "", 0, added, removed, List.of(drifted), List.of(), List.of(), null, null);
    }

    private static Alert plain(double time, Alert.Kind kind) {
        return alert(time, kind, List.of(), List.of());
    }

    private static Alert drift(Alert.Drift... drifted) {
        return alert(110, COEFFICIENT_DRIFT, List.of(), List.of(), drifted);
    }

    private static Alert.Drift gain(double after) {
        return new Alert.Drift("x", "u", 2, after);
    }

    private static AlertScore score(TrueChange change, Alert... alerts) {
        return AlertScore.of(List.of(alerts), change, 0.05);
    }

    @Test
    void aWarningAndTheNameAreRight() {
        assertThat(score(NEW_TERM, WARNING, NAMED))
                .isEqualTo(new AlertScore(true, 3, 10, List.of()))
                .matches(AlertScore::isRight);
        assertThat(score(DRIFT, WARNING, drift(gain(2.38))).isRight()).isTrue();
        assertThat(score(
                                new TrueChange(100, GAIN, 0, 2, 0),
                                WARNING,
                                alert(110, STRUCTURE_CHANGED, List.of(), List.of(GAIN)))
                        .isRight())
                .isTrue();
    }

    @Test
    void anythingBesideTheTrueTermIsWrong() {
        assertThat(List.of(
                        alert(110, STRUCTURE_CHANGED, List.of(SQUARE), List.of(), gain(2.4)),
                        alert(110, STRUCTURE_CHANGED, List.of(SQUARE), List.of(GAIN)),
                        alert(110, STRUCTURE_CHANGED, List.of(SQUARE, GAIN), List.of())))
                .allSatisfy(alert ->
                        assertThat(score(NEW_TERM, WARNING, alert).wrong()).containsExactly(alert));
    }

    @Test
    void aDriftOfAnotherSizeOrWithASecondIsWrong() {
        assertThat(List.of(drift(gain(1.6)), drift(gain(3)), drift(gain(2.4), new Alert.Drift("x", "x", -1, -2))))
                .allSatisfy(alert ->
                        assertThat(score(DRIFT, WARNING, alert).wrong()).containsExactly(alert));
    }

    @ParameterizedTest
    @EnumSource(Alert.Kind.class)
    void everyAlertBeforeTheChangeOrAfterItsNameIsWrong(Alert.Kind kind) {
        assertThat(score(NEW_TERM, plain(100, kind), WARNING, NAMED, plain(120, kind))
                        .wrong())
                .containsExactly(plain(100, kind), plain(120, kind));
    }

    @Test
    void anAllClearAfterALastingChangeIsWrongThoughTheNameFollows() {
        AlertScore score = score(NEW_TERM, WARNING, plain(105, ALL_CLEAR), NAMED);
        assertThat(score.wrong()).containsExactly(plain(105, ALL_CLEAR));
        assertThat(score.isRight()).isFalse();
    }

    @Test
    void aChangeBelowMinChangeEarnsSilenceAlone() {
        TrueChange slight = new TrueChange(100, GAIN, 0, 2, 2.06);
        assertThat(score(slight).isRight()).isTrue();
        assertThat(score(slight, WARNING, drift(gain(2.06))).wrong()).hasSize(2);
    }

    @Test
    void aChangeThatIsNeverNamedIsMissedAndNotWrong() {
        assertThat(score(NEW_TERM, WARNING))
                .matches(score -> !score.isRight() && score.wrong().isEmpty());
    }
}
