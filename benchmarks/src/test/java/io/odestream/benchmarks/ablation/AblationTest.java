package io.odestream.benchmarks.ablation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class AblationTest {
    private static final Path HOME = Path.of("..");

    @Test
    void aConstantGetsItsNewValueAndItsUsesStay() {
        assertThat(new Ablation("A", "GAIN", "0", ".*").applyTo("int LEAST_GAIN = 2; int GAIN = 8; int b = GAIN;"))
                .isEqualTo("int LEAST_GAIN = 2; int GAIN = 0; int b = GAIN;");
    }

    @Test
    void anEditThatMissesIsRefused() {
        assertThatThrownBy(() -> new Ablation("A", "new B(),", "", ".*").applyTo("new C()"))
                .hasMessageContaining("exactly one new B()");
    }

    @Test
    void everyAblationEditsTheSourceAndNamesACase() throws IOException {
        SolverSources sources = SolverSources.in(HOME);

        assertThat(Ablation.all(HOME)).allSatisfy(ablation -> {
            assertThat(sources.edited(ablation)).isNotEqualTo(sources.texts().get(ablation.type()));
            assertThat(CaseRunner.matching(ablation.cases()))
                    .as(ablation.name())
                    .isNotEmpty();
        });
    }

    @Test
    void everyThresholdHasAnAblation() throws IOException {
        Pattern constant = Pattern.compile("static final \\w+ ([A-Z_]+) =");
        List<String> thresholds = SolverSources.in(HOME).texts().entrySet().stream()
                .filter(type -> type.getKey().endsWith("Thresholds"))
                .flatMap(type ->
                        constant.matcher(type.getValue()).results().map(it -> type.getKey() + "." + it.group(1)))
                .toList();

        assertThat(Ablation.all(HOME)).extracting(Ablation::name).containsAll(thresholds);
    }
}
