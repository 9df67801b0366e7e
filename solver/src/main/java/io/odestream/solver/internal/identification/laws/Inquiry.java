package io.odestream.solver.internal.identification.laws;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.internal.algebra.terms.Form;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.identification.criterion.Criterion;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.identification.discovery.Roster;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.mesh.Stretch;
import io.odestream.solver.internal.preparation.signals.InputCurve;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.SignalProfile;
import io.odestream.solver.internal.preparation.waveforms.TimeGrid;
import io.odestream.solver.model.Note;
import io.odestream.solver.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The readings that equations are sought for or tested on.
 *
 * @param clock the time that each run's own clock showed, as the runs have been moved to follow each other
 * @param from the states' earlier readings serve only to settle dead times and lags
 */
public record Inquiry(Dataset data, InputCurve clock, double from) {
    /** Without a time scale, a gap of so many readings is an outage. */
    private static final double LONG_GAP = 20;

    /** Chance blanks seldom leave a gap of so many readings. */
    private static final double MISSED = 5.5;

    /** From so many lengths of the record on, a frequency's column and a phase's differ by little more than rounding. */
    private static final double FAR = 1e4;

    /** Of separate runs. */
    public static Inquiry of(Plant plant, List<Run> runs) {
        Run all = Run.inSequence(runs.stream()
                .map(run -> new Run(
                        run.states(),
                        Stream.concat(run.inputs().stream(), Stream.of(clock(run)))
                                .toList()))
                .toList());
        int inputs = plant.variables().inputs().size();
        return new Inquiry(
                Dataset.of(plant, new Run(all.states(), all.inputs().subList(0, inputs))),
                all.inputs().get(inputs),
                Double.NEGATIVE_INFINITY);
    }

    /** Of one run, from a time on. */
    public static Inquiry of(Dataset data, double from) {
        return new Inquiry(data, clock(data.run()), from);
    }

    private static InputCurve clock(Run run) {
        double[] ends = {run.start(), run.end()};
        return new InputCurve(Series.of(ends, ends), InputShape.LINEAR);
    }

    /** The readings from one time up to another. */
    public Inquiry between(double start, double end) {
        return new Inquiry(
                new Dataset(plant(), data.run().between(Double.NEGATIVE_INFINITY, end), data.survey()), clock, start);
    }

    public Plant plant() {
        return data.plant();
    }

    public Criterion criterion() {
        return data.criterion();
    }

    public Settings settings() {
        return plant().settings();
    }

    public Variables variables() {
        return plant().variables();
    }

    /** A state or an input by its name; any other name is the time's. */
    public InputCurve signal(String name) {
        int state = variables().states().indexOf(name);
        int input = variables().inputs().indexOf(name);
        return state >= 0
                ? new InputCurve(data.run().states().get(state), InputShape.LINEAR)
                : input >= 0 ? data.run().inputs().get(input) : clock;
    }

    /** Some names of variables, and the time's unless a signal has taken it. */
    public static List<String> withTime(List<String> names) {
        return Stream.concat(names.stream(), Stream.of("t")).distinct().toList();
    }

    public SignalProfile profile(String state) {
        return data.survey().profile(variables().states().indexOf(state));
    }

    /** The spans in which every signal is being read, also before {@code from}. */
    public List<Stretch> stretches() {
        Run run = data.run();
        if (data.survey().moves()) {
            return withoutBlindSpots(Stretch.within(run, data.survey(), run.start(), run.end()));
        }
        Series first = run.states().get(0);
        return first.pieces(LONG_GAP * TimeGrid.usualStep(first.times())).stream()
                .filter(piece -> piece.size() > 1)
                .map(piece -> new Stretch(piece.times()[0], piece.times()[piece.size() - 1]))
                .toList();
    }

    /** A polled input that has missed some readings has moved at an unknown time, unless it comes back as it was. */
    private List<Stretch> withoutBlindSpots(List<Stretch> stretches) {
        List<Stretch> known = stretches;
        for (int u = 0; u < data.run().inputs().size(); u++) {
            InputCurve input = data.run().inputs().get(u);
            for (Stretch gap : Stretch.gaps(
                    input.readings(),
                    MISSED * data.survey().polling()[u],
                    data.run().start(),
                    data.run().end())) {
                if (input.readings().firstFrom(gap.end()) == input.readings().size()
                        || input.at(gap.start()) != input.at(gap.end())) {
                    known = known.stream()
                            .flatMap(it -> Stream.of(
                                    new Stretch(it.start(), Math.min(it.end(), gap.start())),
                                    new Stretch(Math.max(it.start(), gap.end()), it.end())))
                            .filter(it -> it.length() > 0)
                            .toList();
                }
            }
        }
        return known;
    }

    /** A note if a frequency and a phase are to be fitted on a clock that is too far from zero to tell them apart. */
    public List<Note> onTheClock() {
        double origin = clock.readings().size() == 0 ? 0 : clock.readings().values()[0];
        boolean far = Math.abs(origin)
                > FAR * stretches().stream().mapToDouble(Stretch::length).sum();
        return plant().library().candidates().stream()
                .filter(it -> far
                        && it.formula().usesTime()
                        && Form.of(it.spelling(), variables().names()).slots().size() > 1
                        && !it.spelling().contains("(t-"))
                .limit(1)
                .map(it -> new Note(
                        Note.Kind.RIVALS,
                        "The times are too far from zero to fit the constants of %s. Write (t-%s) in place of t."
                                .formatted(it.spelling(), Form.number(Math.floor(origin)))))
                .toList();
    }

    /** The time between the readings of the fastest signal. */
    public double spacing() {
        return data.run().signals().stream()
                .filter(series -> series.size() > 2)
                .mapToDouble(series -> TimeGrid.usualStep(series.times()))
                .min()
                .orElse(1);
    }

    /** The same readings with other roles. A state that is in neither list is left out. */
    public Inquiry regrouped(List<String> states, List<String> inputs, Map<String, Integer> orders) {
        Settings.Builder settings = settings().toBuilder();
        orders.forEach(settings::order);
        Map<String, String> gone = variables().states().stream()
                .filter(name -> !states.contains(name))
                .collect(Collectors.toMap(name -> name, name -> ""));
        Plant plant = new Roster(states, inputs, gone).plant(settings.build());
        Run run = new Run(
                states.stream().map(name -> signal(name).readings()).toList(),
                inputs.stream().map(this::signal).toList());
        return new Inquiry(Dataset.of(plant, run), clock, from);
    }
}
