package io.odestream.solver.internal.preparation.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.fixtures.Sensing;
import io.odestream.solver.internal.algebra.collocation.CollocationScheme;
import io.odestream.solver.internal.algebra.collocation.Element;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.evidence.Cholesky;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.preparation.signals.InputCurve;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.Survey;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MesherTest {
    private static final CollocationScheme SCHEME = CollocationScheme.STANDARD;

    private static Mesher mesher(Run run, int order) {
        return new Mesher(
                new Variables(List.of("x"), List.of(order), run.inputs().isEmpty() ? List.of() : List.of("u")),
                Survey.of(List.of(run)));
    }

    /** Two runs of 150 readings at uneven times, the first across time 0. */
    private static Run interrupted(long seed) {
        double[] times = Sensing.unevenTimes(300, seed);
        Arrays.setAll(times, i -> times[i] + (i < 150 ? -147.3 : 1000));
        return new Run(List.of(Sensing.at(times, Sensing.wave(60))), List.of());
    }

    @Property(tries = 100, seed = "1")
    void everyReadingIsInOneElementAndAnOutageBreaksTheChain(
            @ForAll long seed, @ForAll @IntRange(min = 3, max = 400) int tenths) {
        Run run = interrupted(seed);

        Trajectory mesh = mesher(run, 1).mesh(List.of(run), tenths / 10.0);

        assertThat(mesh.samples(0)).isEqualTo(300);
        assertThat(mesher(run, 1).refilled(mesh, run).samples(0)).isEqualTo(300);
        assertThat(mesh.elements())
                .filteredOn(element -> !element.joined())
                .extracting(Element::start)
                .containsExactly(run.start(), run.states().get(0).times()[150]);
    }

    @Property(tries = 20, seed = "1")
    void partsThatFollowEachOtherShareOutTheReadings(@ForAll @IntRange(min = 1, max = 198) int cut) {
        Run run = new Run(List.of(Sensing.exact(200, Sensing.wave(61.3))), List.of());
        Mesher mesher = mesher(run, 1);

        Trajectory earlier = mesher.mesh(run, 0, cut, 4, false, false);
        Trajectory later = mesher.mesh(run, cut, 199, 4, true, true);

        assertThat(earlier.samples(0)).isEqualTo(cut);
        assertThat(later.samples(0)).isEqualTo(200 - cut);
        assertThat(earlier.plus(later).continues(earlier.length())).isTrue();
    }

    @Test
    void theGuessFollowsAStateAndItsUnmeasuredRate() {
        Run run = new Run(List.of(Sensing.exact(300, time -> Math.sin(time / 20))), List.of());

        Trajectory mesh = mesher(run, 2).mesh(List.of(run), 7);

        for (int e = 0; e < mesh.length(); e++) {
            double time = mesh.element(e).start() + 0.4 * mesh.element(e).length();
            assertThat(mesh.value(SCHEME, e, 0.4, 0)).isCloseTo(Math.sin(time / 20), within(1e-5));
            assertThat(mesh.value(SCHEME, e, 0.4, 1)).isCloseTo(Math.cos(time / 20) / 20, within(1e-5));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"HOLD", "LINEAR"})
    void anInputKeepsItsIntegralHoweverManyReadingsAnElementHolds(InputShape shape) {
        Series input = Sensing.noisy(201, time -> 3, 1, 1);
        Run run = new Run(List.of(Sensing.exact(201, Sensing.wave(60))), List.of(new InputCurve(input, shape)));
        double[] u = input.values();
        // The weights of the four Radau points.
        double[] weights = {0.220462211176768, 0.388193468843172, 0.328844319980060, 0.0625};

        Trajectory mesh = mesher(run, 1).mesh(List.of(run), 13);

        double integral = mesh.elements().stream()
                .mapToDouble(element -> element.length() * Cholesky.dot(weights, element.inputs()))
                .sum();
        assertThat(integral)
                .isCloseTo(
                        Arrays.stream(u, 0, 200).sum() + (shape == InputShape.HOLD ? 0 : (u[200] - u[0]) / 2),
                        within(1e-9));
    }

    @Test
    void anInputThatIsALineIsCollocatedAsItIs() {
        Run run = new Run(
                List.of(Sensing.exact(100, Sensing.wave(60))),
                List.of(new InputCurve(Sensing.exact(100, time -> 2 * time), InputShape.SMOOTH)));

        Element element = mesher(run, 1).mesh(List.of(run), 9).element(3);

        for (int k = 1; k <= SCHEME.points(); k++) {
            assertThat(element.inputs()[k - 1])
                    .isCloseTo(2 * (element.start() + SCHEME.node(k) * element.length()), within(1e-10));
        }
    }
}
