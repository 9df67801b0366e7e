package io.odestream.solver.internal.identification.discovery;

import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.Outages;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.Statistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What in some data is likely to keep a model from fitting, or its terms from being told apart, and what to do. */
public final class Causes {
    /** With fewer moves than this an input's effect cannot be told from a drift, nor a line through it from a curve. */
    private static final int FEWEST_MOVES = 4;

    /** Inputs that correlate by this much have each under a tenth of their variance to themselves. */
    private static final double TOGETHER = 0.95;

    /** A wrap or a reset crosses this share of a signal's range in one step, where nine steps in ten cross under a tenth. */
    private static final double JUMP = 0.75;

    private static final double ORDINARY_STEP = 0.1;

    private Causes() {}

    /** The advice for a model that predicts one of its states badly. */
    public static String ofPoorFit(Dataset data, int state) {
        List<String> causes = Stream.of(counters(data), jumps(data), ofInputs(data))
                .flatMap(List::stream)
                .toList();
        if (!causes.isEmpty()) {
            return String.join(" ", causes);
        }
        Plant plant = data.plant();
        return (data.run().inputs().isEmpty()
                        ? "No inputs are named: if other signals drive the plant, name them with --inputs. Otherwise"
                        : "Something that drives the plant may be missing from --inputs. If not,")
                + (!plant.settings().chooseDynamics()
                                && plant.variables().orders().get(state) == 1
                        ? " try --order 2 if it has inertia or a hidden lag, or"
                        : "")
                + " widen --terms (trig, sqrt, sign, or a written term).";
    }

    /** The advice for terms that fit equally well. */
    static String ofRivals(Dataset data) {
        List<String> causes =
                Stream.of(counters(data), ofInputs(data)).flatMap(List::stream).toList();
        return causes.isEmpty()
                ? "Record the plant over a wider range, with each input moved on its own."
                : String.join(" ", causes);
    }

    private static List<String> counters(Dataset data) {
        return ofStates(
                data,
                Causes::counts,
                "%s only counts up, like a batch number or a counter. Leave it out with --states, or split the runs by it with --run-column.");
    }

    private static List<String> jumps(Dataset data) {
        return ofStates(
                data,
                Causes::jumps,
                "%s jumps across its range, as if it wraps or is reset. Unwrap it, or give the parts between the jumps as separate runs.");
    }

    private static List<String> ofStates(Dataset data, Predicate<Series> symptom, String advice) {
        return IntStream.range(0, data.run().states().size())
                .filter(state -> symptom.test(data.run().states().get(state)))
                .mapToObj(state ->
                        advice.replace("%s", data.plant().variables().states().get(state)))
                .toList();
    }

    private static boolean counts(Series state) {
        double[] values = state.values();
        return values[values.length - 1] > values[0]
                && IntStream.range(1, values.length)
                        .allMatch(i -> values[i] >= values[i - 1] && values[i] == Math.rint(values[i]));
    }

    private static boolean jumps(Series state) {
        DoubleSummaryStatistics all = Arrays.stream(state.values()).summaryStatistics();
        double range = all.getMax() - all.getMin();
        double[] steps = state.pieces(Outages.longestGap(state)).stream()
                .flatMapToDouble(piece -> Arrays.stream(Statistics.steps(piece.values())))
                .toArray();
        return Arrays.stream(steps).anyMatch(step -> step > JUMP * range)
                && Statistics.quantile(steps, 1 - ORDINARY_STEP) < ORDINARY_STEP * range;
    }

    private static List<String> ofInputs(Dataset data) {
        List<String> names = data.plant().variables().inputs();
        List<String> causes = new ArrayList<>();
        data.fedBack()
                .forEach(name -> causes.add("Under feedback " + name
                        + " mostly follows the states. Make larger or more set-point moves, or step it in manual."));
        double[] times = data.run().states().get(0).times();
        List<double[]> inputs = data.run().inputs().stream()
                .map(input -> Arrays.stream(times).map(input::at).toArray())
                .toList();
        for (int u = 0; u < inputs.size(); u++) {
            long moves = Arrays.stream(Statistics.steps(inputs.get(u)))
                    .filter(step -> step > 0)
                    .count();
            if (moves < FEWEST_MOVES) {
                causes.add("%s makes too few moves (%d). Step it at least %d times, to different levels."
                        .formatted(names.get(u), moves, FEWEST_MOVES));
            }
            for (int other = 0; other < u && moves > 0; other++) {
                if (Math.abs(Statistics.correlation(inputs.get(other), inputs.get(u))) > TOGETHER) {
                    causes.add("%s and %s move together. Move each on its own, or name only one."
                            .formatted(names.get(other), names.get(u)));
                }
            }
        }
        return causes;
    }
}
