package io.odestream.solver.internal.identification.discovery;

import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.identification.control.ControlLaw;
import io.odestream.solver.internal.preparation.mesh.Stretch;
import io.odestream.solver.internal.preparation.signals.Compression;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.results.reporting.AlertWording;
import io.odestream.solver.model.Note;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What to tell a user about a model that cannot be trusted, or not wholly. */
public final class Advice {
    /** Fewer readings than this cannot show both a noise level and a trend. */
    public static final int FEWEST_READINGS = 12;

    /** A model that rests on this share of each state's readings speaks for the whole record. */
    private static final double NEARLY_ALL = 0.8;

    public static final String NO_OVERLAP =
            "No stretch of these data has readings of every state and input together. Check for signals that stop or start late, and leave them out with --states.";

    static final Note NOT_SOLVED = new Note(
            Note.Kind.ADVICE,
            "The final solve failed, so these equations may break the bounds on the states. Check that the bounds admit the data, or use --solver structured.");
    static final Note CUT_SHORT = new Note(
            Note.Kind.LEFT_OUT,
            "The search reached its limit of work, so this is the best model so far. Name fewer signals with --states, or fewer --terms.");

    private Advice() {}

    static Note tooRich(int degree) {
        return new Note(
                Note.Kind.LEFT_OUT,
                "Terms of degree %d and above are left out, as there are too many to search. Name fewer signals with --states, or the terms that matter with --terms."
                        .formatted(degree));
    }

    /** A note if a search has used only the newest part of the record. */
    static List<Note> newestPart(Dataset all, Dataset used) {
        double share = (all.run().end() - used.run().start())
                / (all.run().end() - all.run().start());
        return share >= NEARLY_ALL
                ? List.of()
                : List.of(new Note(
                        Note.Kind.LEFT_OUT,
                        "This model rests on the newest %d%% of the record, as there is too much to search. For more of it, name fewer signals with --states, or fewer --terms."
                                .formatted(Math.max(1, (int) (100 * share)))));
    }

    /** A note if much of the record lies where some signal is missing, and so is not in the model. */
    static List<Note> partOfTheRecord(Dataset data, Trajectory fitted) {
        double share = IntStream.range(0, data.run().states().size())
                .mapToDouble(state -> {
                    Series readings = data.run().states().get(state);
                    return IntStream.range(0, fitted.length())
                                    .map(e -> readings.firstFrom(
                                                    fitted.continues(e + 1)
                                                            ? fitted.element(e).end()
                                                            : Math.nextUp(fitted.element(e)
                                                                    .end()))
                                            - readings.firstFrom(
                                                    fitted.element(e).start()))
                                    .sum()
                            / (double) readings.size();
                })
                .min()
                .orElse(1);
        return share >= NEARLY_ALL
                ? List.of()
                : List.of(new Note(
                        Note.Kind.LEFT_OUT,
                        "This model rests on only %d%% of the record, because not every state and input was read in the rest."
                                .formatted((int) (100 * share))));
    }

    /** Why some data cannot give any model; null if they may. */
    public static @Nullable String whyUninformative(Dataset data) {
        Variables variables = data.plant().variables();
        for (int state = 0; state < variables.states().size(); state++) {
            int readings = data.run().states().get(state).size();
            if (readings < FEWEST_READINGS) {
                return "%s has %d readings, and at least %d are needed. Record for longer, or leave it out with --states."
                        .formatted(variables.states().get(state), readings, FEWEST_READINGS);
            }
        }
        if (!data.survey().moves()) {
            return "No state moves by more than its noise from one reading to the next. Step an input or record a start-up, and sample at least ten times in the plant's time constant or period.";
        }
        for (int u = 0; u < variables.inputs().size(); u++) {
            if (ControlLaw.determines(
                    data.run().states(), data.run().inputs().get(u).readings())) {
                return "%s follows from the states' readings alone, as under feedback at one set-point, so these data show the controller and not the plant. Record some set-point moves, or step it in manual."
                        .formatted(variables.inputs().get(u));
            }
        }
        return null;
    }

    /** The notes that belong to some data, whatever model is fitted to them. */
    public static List<Note> onData(Dataset data) {
        return Stream.of(recording(data), feedback(data), stillSignals(data), upsets(data), thinnedSensors(data))
                .flatMap(List::stream)
                .toList();
    }

    static Note poorFit(Dataset data, int state, Forecast forecast) {
        String symptom = forecast.blewUp()
                ? "The best model blows up when it runs on its own. "
                : "The best model misses %d%% of the %s. "
                        .formatted(
                                Math.min(100, Math.round(100 * forecast.unexplained()[state])),
                                (forecast.isShort()
                                                ? "movement of %s over short spans"
                                                : "variance of %s one period ahead")
                                        .formatted(data.plant()
                                                .variables()
                                                .states()
                                                .get(state)));
        return new Note(Note.Kind.ADVICE, symptom + Causes.ofPoorFit(data, state));
    }

    /** Why no equations are sought while some states lack {@link Predictability}. */
    public static String unpredictable(Dataset data, List<String> states) {
        return "Most of the movement of %s follows neither from the past nor from other signals, so no equation could predict it. %s"
                .formatted(
                        AlertWording.list(states, 8),
                        Causes.ofPoorFit(data, data.plant().variables().states().indexOf(states.get(0))));
    }

    static Note noisyInputs(List<String> names) {
        return new Note(
                Note.Kind.RIVALS,
                "Noise in the readings of %s would pull coefficients toward zero, so the standard errors are widened by that much."
                        .formatted(AlertWording.list(names, 8)));
    }

    public static Note tossUp(Dataset data) {
        return new Note(
                Note.Kind.ADVICE, "Other terms fit these data as well as the ones shown. " + Causes.ofRivals(data));
    }

    /** A note for each state that was unwrapped, and each that a historian had compressed. */
    private static List<Note> recording(Dataset data) {
        List<Note> notes = new ArrayList<>();
        for (int state = 0; state < data.run().states().size(); state++) {
            Series series = data.run().states().get(state);
            String name = data.plant().variables().states().get(state);
            if (series.turn() > 0) {
                notes.add(new Note(
                        Note.Kind.LEFT_OUT,
                        "%s wraps every %s. Its jumps are left out, so the equations hold for the unwrapped signal."
                                .formatted(
                                        name,
                                        series.turn() == Math.rint(series.turn())
                                                ? Long.toString((long) series.turn())
                                                : "2π")));
            }
            if (series.compression().kind() != Compression.Kind.NONE) {
                notes.add(new Note(
                        Note.Kind.LEFT_OUT,
                        "%s looks compressed, as by a historian: %s are used. Export the raw readings for a closer fit."
                                .formatted(
                                        name,
                                        series.compression().kind() == Compression.Kind.HELD
                                                ? "it is held between changes, so only the changes"
                                                : "it is interpolated along straight lines, so only their corners")));
            }
        }
        return notes;
    }

    private static List<Note> feedback(Dataset data) {
        return data.fedBack().stream()
                .map(
                        name -> new Note(
                                Note.Kind.RIVALS,
                                name
                                        + " repeats the noise of the states, as under feedback, so its effect is hard to tell from that of a load which it answers."))
                .toList();
    }

    /** A note for each signal that stands still, since its effect cannot be told from a constant. */
    private static List<Note> stillSignals(Dataset data) {
        Variables variables = data.plant().variables();
        List<Note> notes = new ArrayList<>();
        for (int state = 0; state < variables.states().size(); state++) {
            if (!data.survey().profile(state).moves()) {
                notes.add(still(variables.states().get(state), "its equation and its effect on others are unknown"));
            }
        }
        for (int u = 0; u < variables.inputs().size(); u++) {
            double[] values = data.run().inputs().get(u).readings().values();
            if (Arrays.stream(values).allMatch(value -> value == values[0])) {
                notes.add(still(variables.inputs().get(u), "its terms cannot be told from the same terms without it"));
            }
        }
        return notes;
    }

    /** A note on the upsets that were left out, if any were. */
    private static List<Note> upsets(Dataset data) {
        String times = data.upsets().stream()
                .sorted(Comparator.comparingDouble(Stretch::start))
                .map(upset -> AlertWording.number(upset.start() - data.run().start()))
                .limit(5)
                .collect(Collectors.joining(", "));
        return times.isEmpty()
                ? List.of()
                : List.of(new Note(
                        Note.Kind.LEFT_OUT,
                        "Readings around sudden upsets are left out, at these times after the first reading: " + times
                                + "."));
    }

    /** A note for each sensor whose readings were thinned. */
    private static List<Note> thinnedSensors(Dataset data) {
        double[] intervals = data.survey().thinning();
        return IntStream.range(0, intervals.length)
                .filter(state -> intervals[state] > 0)
                .mapToObj(state -> new Note(
                        Note.Kind.LEFT_OUT,
                        "Neighbouring readings of %s err alike, from a filter or a disturbance, so one is used in every %s units of time."
                                .formatted(
                                        data.plant().variables().states().get(state),
                                        AlertWording.number(intervals[state]))))
                .toList();
    }

    private static Note still(String signal, String consequence) {
        return new Note(Note.Kind.RIVALS, signal + " does not move in these data, so " + consequence + ".");
    }
}
