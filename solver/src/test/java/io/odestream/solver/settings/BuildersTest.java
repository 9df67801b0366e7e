package io.odestream.solver.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.odestream.solver.fixtures.Moment;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BuildersTest {
    @Test
    void aNewBuilderHoldsTheDefaults() {
        assertThat(Alerting.builder().build()).isEqualTo(Alerting.DEFAULT);
        assertThat(Tuning.builder().build()).isEqualTo(Tuning.AUTOMATIC);
        assertThat(Knowledge.builder().build()).isEqualTo(Knowledge.NONE);
        assertThat(PaperTuning.builder().build()).isEqualTo(PaperTuning.DEFAULT);
    }

    @Test
    void aCopyKeepsEveryValue() {
        Settings informed = Moment.INFORMED.settings();
        PaperTuning paper = Moment.PAPER.settings().paper();

        assertThat(informed.alerting().toBuilder().build()).isEqualTo(informed.alerting());
        assertThat(informed.tuning().toBuilder().build()).isEqualTo(informed.tuning());
        assertThat(informed.knowledge().toBuilder().build()).isEqualTo(informed.knowledge());
        assertThat(paper.toBuilder().build()).isEqualTo(paper);
    }

    @Test
    void aMethodSetsItsOwnComponentAndValuesAreChecked() {
        assertThat(Alerting.builder().minChange(0.2).silence(30.0).build())
                .isEqualTo(new Alerting(0.2, 0.1, null, Map.of(), 30.0));
        assertThatThrownBy(() -> Tuning.builder().horizon(1.0).stride(2.0).build())
                .hasMessageContaining("longer than the horizon");
    }
}
