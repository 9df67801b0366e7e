package io.odestream.app.internal.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Alert.Kind;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BacktestTest {
    private static Alert alert(int incident, Kind kind, double onset, double time) {
        return new Alert(
                time, kind, incident, onset, "", 0, List.of(), List.of(), List.of(), List.of(), List.of(), null, null);
    }

    private static KnownEvent event(double start, Double end) {
        return new KnownEvent("", start, end, 1000);
    }

    private static BacktestScore score(List<KnownEvent> events, Alert... alerts) {
        Backtest backtest = new Backtest(events, 0, 1000);
        Stream.of(alerts).forEach(backtest::add);
        return backtest.score();
    }

    @Test
    void anIncidentCountsOnceAtItsFirstAlert() {
        BacktestScore score = score(
                List.of(event(300, 400.0), event(100, 200.0)),
                alert(1, Kind.MODEL_MISMATCH, 80, 90),
                alert(1, Kind.UNEXPLAINED_CHANGE, 80, 150),
                alert(2, Kind.MODEL_MISMATCH, 295, 310),
                alert(2, Kind.UNEXPLAINED_CHANGE, 295, 450),
                alert(2, Kind.COEFFICIENT_DRIFT, 295, 500),
                alert(3, Kind.ALL_CLEAR, 600, 700));

        assertThat(score.events())
                .extracting(
                        BacktestScore.ScoredEvent::result,
                        BacktestScore.ScoredEvent::delay,
                        BacktestScore.ScoredEvent::confirmationDelay)
                .containsExactly(
                        tuple(BacktestScore.Detection.MISSED, null, null),
                        tuple(BacktestScore.Detection.CAUGHT, 10.0, 150.0));
        assertThat(score.falseAlerts())
                .extracting(incident -> incident.first().incident())
                .containsExactly(1);
    }

    @Test
    void aLateAlertCountsOnlyIfItsOnsetReachesBackIntoTheEvent() {
        List<KnownEvent> events = List.of(event(100, 110.0));

        assertThat(score(events, alert(1, Kind.MODEL_MISMATCH, 105, 130)).medianDelay())
                .isEqualTo(30);
        assertThat(score(events, alert(1, Kind.MODEL_MISMATCH, 111, 130)).falseAlerts())
                .hasSize(1);
    }

    @Test
    void anEventWithoutAnEndLastsUntilTheNextAndOneOutsideIsNotMissed() {
        BacktestScore score = score(
                List.of(event(-50, -10.0), event(100, null), event(500, null), event(2000, null)),
                alert(1, Kind.SENSOR_FAULT, 490, 500),
                alert(2, Kind.MODEL_MISMATCH, 890, 900));

        assertThat(score.events())
                .extracting(
                        BacktestScore.ScoredEvent::result,
                        entry -> entry.incidents().size())
                .containsExactly(
                        tuple(BacktestScore.Detection.OUTSIDE, 0),
                        tuple(BacktestScore.Detection.MISSED, 0),
                        tuple(BacktestScore.Detection.CAUGHT, 2),
                        tuple(BacktestScore.Detection.OUTSIDE, 0));
        assertThat(score.falseAlerts()).isEmpty();
    }
}
