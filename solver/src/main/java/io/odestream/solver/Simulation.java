package io.odestream.solver;

import io.odestream.solver.data.BadInputException;
import io.odestream.solver.data.Recording;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.Statistics;
import io.odestream.solver.internal.results.realisation.Parameters;
import io.odestream.solver.internal.results.simulation.Band;
import io.odestream.solver.internal.results.simulation.Draws;
import io.odestream.solver.internal.results.simulation.FreeRun;
import io.odestream.solver.internal.results.simulation.HeldInputs;
import io.odestream.solver.internal.results.simulation.Start;
import io.odestream.solver.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model run freely on the inputs of a recording, and scored against the recording's states.
 *
 * @param states one for each equation
 * @param start the value that each state and rate began with
 * @param blowUpTime when the run left all bounds or could not be continued; null if it reached the end
 * @param lostDraws the draws that blew up while the model itself did not. A band rests on those that are left
 * @param notes sentences on what was assumed
 */
public record Simulation(
        List<Course> states,
        Map<String, Double> start,
        @Nullable Double blowUpTime,
        int lostDraws,
        List<String> notes) {

    public Simulation {
        states = List.copyOf(states);
        start = Collections.unmodifiableMap(new LinkedHashMap<>(start));
        notes = List.copyOf(notes);
    }

    /**
     * One state at each row of the recording; NaN before the start and after a blow-up.
     *
     * @param lower with {@code upper}, the band that holds 95% of the draws; both are empty without draws,
     *     without uncertainty, and if the run blew up
     * @param rmse against the state's readings; null if there are none, or if the run blew up
     * @param r2 the share of the readings' variance that the run explains; null also if they do not vary
     */
    public record Course(
            String state,
            double[] values,
            double[] lower,
            double[] upper,
            @Nullable Double rmse,
            @Nullable Double r2) {}

    /**
     * Runs a model. The recording must hold its inputs, and may hold its states.
     *
     * <p>The hidden states of lags start at rest, and are then fitted to the readings of the first few time constants;
     * later readings may be blank. Before the first row, a delayed signal is taken to have had its first value.
     *
     * @param start values of states, and of rates such as {@code x'}, at the first row. The others are estimated from the
     *     first readings; a state that has no readings starts at the model's own {@link Model#state()}
     * @param draws runs with coefficients and constants drawn from the model's covariance, for the band; 0 for no band
     * @param seed of the draws
     * @throws BadInputException if an input or a starting value is missing, or the model cannot be read
     */
    public static Simulation run(Model model, Recording recording, Map<String, Double> start, int draws, long seed) {
        Draws drawn = Draws.of(model, draws, seed);
        Start first = Start.of(model, recording, start);
        FreeRun run = new FreeRun(first.scenario(), first.state());
        Band band = run.band(new Parameters(model), drawn.coefficients());
        List<Course> courses = new ArrayList<>();
        for (int s = 0; s < model.equations().size(); s++) {
            courses.add(course(model.equations().get(s).state(), s, run, band, recording));
        }
        List<String> notes = new ArrayList<>(first.notes());
        notes.addAll(HeldInputs.notes(model, recording));
        Map<String, Double> began = first.byName();
        courses.forEach(course -> began.putIfAbsent(
                course.state(), course.values()[first.scenario().firstRow()]));
        if (run.blowUpTime() == null) {
            notes.addAll(run.gaps());
            notes.addAll(drawn.notes());
        }
        return new Simulation(courses, began, run.blowUpTime(), band.lostDraws(), notes);
    }

    private static Course course(String state, int index, FreeRun run, Band band, Recording recording) {
        double[] values = run.signal(index);
        double[] lower = band.lower()[index];
        double[] upper = band.upper()[index];
        if (run.blowUpTime() != null || !recording.signals().contains(state)) {
            return new Course(state, values, lower, upper, null, null);
        }
        double[] readings = recording.column(state);
        int[] scored = IntStream.range(0, values.length)
                .filter(row -> Series.isReading(readings[row] - values[row]))
                .toArray();
        double meanSquare = Statistics.mean(Arrays.stream(scored)
                .mapToDouble(row -> Math.pow(readings[row] - values[row], 2))
                .toArray());
        double variance = Statistics.variance(Arrays.stream(scored)
                .mapToDouble(row -> readings[row] - readings[scored[0]])
                .toArray());
        return new Course(
                state,
                values,
                lower,
                upper,
                scored.length > 0 ? Math.sqrt(meanSquare) : null,
                variance > 0 ? 1 - meanSquare / variance : null);
    }
}
