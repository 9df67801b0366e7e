package io.odestream.solver.internal.streaming.supervision;

import static io.odestream.solver.internal.streaming.supervision.Rung.EQUATIONS;
import static io.odestream.solver.internal.streaming.supervision.Rung.RELATIONS;
import static io.odestream.solver.model.Alert.Kind.ALL_CLEAR;
import static io.odestream.solver.model.Alert.Kind.COEFFICIENT_DRIFT;
import static io.odestream.solver.model.Alert.Kind.MODEL_MISMATCH;
import static io.odestream.solver.model.Alert.Kind.UNEXPLAINED_CHANGE;
import static org.assertj.core.api.Assertions.assertThat;

import io.odestream.solver.internal.results.reporting.AlertWording;
import io.odestream.solver.model.Alert;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class IncidentLogTest {
    private IncidentLog log = new IncidentLog(BlankState.unseen().incidents());
    private final List<String> published = new ArrayList<>();

    private void raise(Rung rung, Alert.Kind kind, double time, double onset) {
        List<String> signals = kind == MODEL_MISMATCH ? List.of("x") : List.of();
        Alert raised = AlertWording.unnamed(time, kind, onset, "", 0, signals, List.of());
        for (Alert alert : kind == MODEL_MISMATCH ? log.warn(rung, raised, null, 1) : log.conclude(rung, raised)) {
            published.add(alert.incident() + " " + alert.kind() + " " + alert.signals());
        }
        log = new IncidentLog(log.stored());
    }

    @Test
    void twoRungsThatSeeOneChangeGiveOneWarningAndTheAllClearWaitsForBoth() {
        raise(RELATIONS, MODEL_MISMATCH, 10, 9);
        raise(EQUATIONS, MODEL_MISMATCH, 12, 9);
        raise(RELATIONS, ALL_CLEAR, 20, 9);
        assertThat(published).containsExactly("1 MODEL_MISMATCH [x]");

        raise(EQUATIONS, ALL_CLEAR, 30, 9);
        assertThat(published).containsExactly("1 MODEL_MISMATCH [x]", "1 ALL_CLEAR [x]");
    }

    @Test
    void aConfirmedChangeIsNeverCleared() {
        raise(RELATIONS, MODEL_MISMATCH, 10, 9);
        raise(EQUATIONS, MODEL_MISMATCH, 12, 9);
        raise(RELATIONS, UNEXPLAINED_CHANGE, 20, 9);
        raise(EQUATIONS, ALL_CLEAR, 30, 9);

        assertThat(published).containsExactly("1 MODEL_MISMATCH [x]", "1 UNEXPLAINED_CHANGE [x]");
    }

    @Test
    void equationsThatSeeAChangeLateNameItUnderItsNumber() {
        raise(RELATIONS, MODEL_MISMATCH, 10, 9);
        raise(RELATIONS, UNEXPLAINED_CHANGE, 20, 9);
        raise(EQUATIONS, MODEL_MISMATCH, 25, 11);
        raise(EQUATIONS, COEFFICIENT_DRIFT, 40, 11);

        assertThat(published)
                .containsExactly("1 MODEL_MISMATCH [x]", "1 UNEXPLAINED_CHANGE [x]", "1 COEFFICIENT_DRIFT [x]");
    }

    @Test
    void aLaterChangeIsANewIncidentAndSensorsShareTheNumbers() {
        raise(RELATIONS, MODEL_MISMATCH, 10, 9);
        raise(RELATIONS, UNEXPLAINED_CHANGE, 20, 9);
        assertThat(log.next()).isEqualTo(2);
        raise(EQUATIONS, MODEL_MISMATCH, 25, 22);

        assertThat(published).endsWith("3 MODEL_MISMATCH [x]");
    }
}
