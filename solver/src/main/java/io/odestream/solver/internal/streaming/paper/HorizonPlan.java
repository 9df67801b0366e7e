package io.odestream.solver.internal.streaming.paper;

import io.odestream.solver.internal.estimation.horizon.Noise;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.SignalProfile;
import io.odestream.solver.internal.preparation.signals.Survey;
import io.odestream.solver.settings.Limits;
import io.odestream.solver.settings.PaperTuning;
import io.odestream.solver.settings.Tuning;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/**
 * How a plant's data are smoothed, cut into horizons and weighed: the user's settings, and for the rest what the data
 * suggest.
 *
 * @param windows of the Savitzky-Golay filter, for each state
 */
record HorizonPlan(Survey survey, int[] windows, Noise noise, double horizon, double stride, int elements) {
    /** The paper suggests a whole number of periods, and its tables have from one to three. */
    private static final double PERIODS_PER_HORIZON = 2;

    /** Where a period holds few readings, a horizon needs more periods to outnumber the coefficients. */
    private static final double READINGS_PER_HORIZON = 100;

    /** Precise data ask for ever shorter elements, but more than this many in a period gain nothing. */
    private static final double MOST_ELEMENTS_PER_PERIOD = 200;

    /** The paper has no disturbance; one of this share of the noise over a horizon is none for all purposes. */
    private static final double NO_DISTURBANCE = 1e-4;

    /** The user's horizon, or else some periods if that is no longer than {@code most}. */
    static double horizon(Plant plant, Survey survey, double most) {
        Tuning tuning = plant.settings().tuning();
        double natural = Math.max(PERIODS_PER_HORIZON * survey.period(), READINGS_PER_HORIZON * survey.spacing());
        return Objects.requireNonNullElse(
                tuning.horizon(), Math.max(Math.min(natural, most), Objects.requireNonNullElse(tuning.stride(), 0.0)));
    }

    /** The layout for parts of a run, of which there is at least one. */
    static HorizonPlan of(Plant plant, Survey survey, List<Run> parts, double horizon) {
        Tuning tuning = plant.settings().tuning();
        Run longest = parts.stream()
                .max(Comparator.comparingDouble(HorizonPlan::length))
                .orElseThrow();
        double stride = Math.max(Objects.requireNonNullElse(tuning.stride(), horizon / 2), survey.spacing());

        double[] sensor = new double[survey.profiles().size()];
        int[] windows = new int[sensor.length];
        for (int state = 0; state < sensor.length; state++) {
            Series readings = longest.states().get(state);
            sensor[state] = tuning.noise()
                    .getOrDefault(
                            plant.variables().states().get(state),
                            survey.profile(state).noise());
            windows[state] = SavitzkyGolay.chooseWindow(
                    readings, sensor[state], plant.settings().paper());
        }
        double[] disturbance = Arrays.stream(survey.perVariable(plant.variables(), SignalProfile::noise))
                .map(level -> NO_DISTURBANCE * level / Math.sqrt(horizon))
                .toArray();
        Noise noise = new Noise(sensor, disturbance, survey.perVariable(plant.variables(), SignalProfile::spread));
        return new HorizonPlan(survey, windows, noise, horizon, stride, elements(plant, survey, horizon));
    }

    private static int elements(Plant plant, Survey survey, double horizon) {
        double points = PaperTuning.DEFAULT.points() * horizon / elementLength(survey);
        int needed = (int) Math.ceil(points / plant.settings().paper().points());
        return Objects.requireNonNullElse(
                plant.settings().tuning().elements(), Math.max(2, Math.min(needed, Limits.ELEMENTS_PER_HORIZON)));
    }

    /** For elements of about five points. The mesh is never refined, so it is twice as fine as the survey suggests. */
    static double elementLength(Survey survey) {
        return Math.max(survey.elementLength() / 2, survey.period() / MOST_ELEMENTS_PER_PERIOD);
    }

    static double length(Run part) {
        return part.end() - part.start();
    }

    /** Smooths parts of a run. */
    List<Segment> smooth(Plant plant, List<Run> parts) {
        return parts.stream()
                .map(part -> Segment.of(part, plant.variables(), windows))
                .toList();
    }
}
