package io.odestream.solver.internal.identification.discovery;

import static org.assertj.core.api.Assertions.assertThat;

import io.odestream.solver.data.Recording;
import io.odestream.solver.fixtures.Lags;
import io.odestream.solver.internal.estimation.horizon.HorizonSolver;
import io.odestream.solver.internal.estimation.horizon.Solution;
import io.odestream.solver.internal.estimation.horizon.StructuredSolver;
import io.odestream.solver.internal.results.reporting.ModelAssembly;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Status;
import io.odestream.solver.settings.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AdviceTest {
    private static final int ROWS = 1500;
    private final Random random = new Random(6);
    private final double[] u = Lags.moves(random, ROWS, 100, 20, 80);
    private final double[] y = Lags.noisy(Lags.response(u), random, 0.2);

    private static String cause(Settings.Builder settings, List<String> signals, double[]... columns) {
        return Causes.ofPoorFit(Lags.dataset(settings.build(), new Recording(signals, Lags.times(ROWS), columns)), 0);
    }

    private static Settings.Builder driven(String... inputs) {
        return Settings.builder().inputs(List.of(inputs));
    }

    private static double[] ofTime(DoubleUnaryOperator value) {
        return Arrays.stream(Lags.times(ROWS)).map(value).toArray();
    }

    @Test
    void namesABatchNumberThatIsTakenAsAState() {
        assertThat(cause(driven("u"), List.of("y", "batch", "u"), y, ofTime(time -> Math.floor(time / 50)), u))
                .startsWith("batch only counts up")
                .contains("--run-column");
    }

    @Test
    void namesAWrapAtAnUnknownTurn() {
        assertThat(cause(driven("u"), List.of("y", "u"), Lags.noisy(ofTime(time -> time / 10 % 24), random, 0.05), u))
                .startsWith("y jumps across its range");
    }

    @Test
    void namesFeedback() {
        double[] output =
                IntStream.range(0, ROWS).mapToDouble(row -> u[row] - 2 * y[row]).toArray();

        assertThat(cause(driven("u"), List.of("y", "u"), y, output)).startsWith("Under feedback u");
    }

    @Test
    void namesAnInputWithTooFewMoves() {
        assertThat(cause(driven("u"), List.of("y", "u"), y, ofTime(time -> time < 700 ? 1 : 2)))
                .startsWith("u makes too few moves (1)");
    }

    @Test
    void namesInputsThatMoveTogether() {
        assertThat(cause(driven("u", "w"), List.of("y", "u", "w"), y, u, Lags.noisy(u, random, 1)))
                .startsWith("u and w move together");
    }

    @Test
    void asksForInputsAndForAHigherOrderOnlyIfOrdersAreNotChosen() {
        assertThat(cause(driven().chooseDynamics(true), List.of("y"), y))
                .startsWith("No inputs are named")
                .doesNotContain("--order");
        assertThat(cause(driven().chooseDynamics(false), List.of("y"), y)).contains("--order 2");
    }

    private static TextbookFit search(Recording recording, HorizonSolver solver) {
        return Search.run(
                Lags.dataset(Lags.SETTINGS, recording),
                term -> true,
                new Means(unused -> solver, new Work(), Search.Goal.BEST, Budget.of(Budget.STREAM)));
    }

    @Test
    void anApproximationSaysSoThoughItIsThinnedOrRestated() {
        double[] late = IntStream.range(0, ROWS)
                .mapToDouble(row -> y[Math.max(row - 3, 0)])
                .toArray();
        Model model = search(Lags.recording(late, u), StructuredSolver.STANDARD).model();

        assertThat(Lags.notes(model)).anyMatch(note -> note.contains("err alike"));
        assertThat(model.notes()).contains(ModelAssembly.APPROXIMATE);
        assertThat(ModelAssembly.restated(model, Status.LEARNING, "Wait.").notes())
                .contains(ModelAssembly.APPROXIMATE);
    }

    @Test
    void aFinalSolveThatFailsIsNotConverged() {
        HorizonSolver failing =
                problem -> new Solution(problem, Double.POSITIVE_INFINITY, 0, Solution.Termination.FAILED);
        TextbookFit finding = search(Lags.recording(y, u), failing);

        assertThat(search(Lags.recording(y, u), StructuredSolver.STANDARD).converged())
                .isTrue();
        assertThat(finding.failed()).isTrue();
        assertThat(finding.model().status()).isEqualTo(Status.POOR_FIT);
    }
}
