package io.odestream.app.internal.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.odestream.solver.Identifier;
import io.odestream.solver.model.Alert;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the demo's service makes of each machine in a season and the start of the next. */
class StoryTest {
    @ParameterizedTest
    @CsvSource({
        "POND, 140, STRUCTURE_CHANGED, prey^2",
        "SPRING, 210, COEFFICIENT_DRIFT, x'",
        "COOLERS, 270, UNEXPLAINED_CHANGE, flow5",
        "HEATER, 330, COEFFICIENT_DRIFT, dead time of steam"
    })
    void eachChangeIsNamedAndItsRepairIsARecovery(Machine machine, double onset, Alert.Kind kind, String words) {
        List<Alert> alerts = alertsOf(machine);

        assertThat(alerts).allMatch(alert -> alert.time() > onset);
        assertThat(alerts)
                .filteredOn(alert -> alert.time() < Story.SEASON)
                .last()
                .satisfies(alert -> {
                    assertThat(alert.kind()).isEqualTo(kind);
                    assertThat(alert.message()).contains(words);
                });
        assertThat(alerts)
                .filteredOn(alert -> alert.time() > Story.SEASON)
                .isNotEmpty()
                .allMatch(alert -> alert.kind() == Alert.Kind.ALL_CLEAR);
    }

    @Test
    void theOscillatorRaisesNothing() {
        assertThat(alertsOf(Machine.OSCILLATOR)).isEmpty();
    }

    private static List<Alert> alertsOf(Machine machine) {
        Identifier identifier = new Identifier(machine.settings());
        return new MachineRunner(machine, 0)
                .runTo(Story.SEASON + Story.CROWDING_BEGINS).stream()
                        .flatMap(sample -> identifier.accept(sample).stream())
                        .filter(Alert.class::isInstance)
                        .map(Alert.class::cast)
                        .toList();
    }
}
