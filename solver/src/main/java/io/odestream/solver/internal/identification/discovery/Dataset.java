package io.odestream.solver.internal.identification.discovery;

import io.odestream.solver.internal.algebra.collocation.Element;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Noise;
import io.odestream.solver.internal.estimation.horizon.NoiseFit;
import io.odestream.solver.internal.estimation.validation.Modes;
import io.odestream.solver.internal.identification.criterion.Criterion;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.mesh.Mesher;
import io.odestream.solver.internal.preparation.mesh.Stretch;
import io.odestream.solver.internal.preparation.signals.Compression;
import io.odestream.solver.internal.preparation.signals.InputCurve;
import io.odestream.solver.internal.preparation.signals.Outages;
import io.odestream.solver.internal.preparation.signals.Roughness;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.SignalProfile;
import io.odestream.solver.internal.preparation.signals.Statistics;
import io.odestream.solver.internal.preparation.signals.Survey;
import io.odestream.solver.internal.preparation.signals.Wrapping;
import io.odestream.solver.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The readings that a search works on, unwrapped, without a historian's filling and without spikes, and what they show without a model.
 *
 * @param upsets spans of time that are left out
 */
public record Dataset(Plant plant, Run run, Survey survey, List<Stretch> upsets) {

    /** With more elements than this a finer mesh costs seconds and gains little. */
    static final int MOST_ELEMENTS = 8000;

    /** Under the robust loss a reading this many standard deviations out costs no more for being further: it is ignored. */
    private static final double OUTLIER = 4.5;

    /** Enough for the plant to show all its terms, and few enough for a change to be seen soon. */
    private static final double PERIODS_PER_HORIZON = 2;

    /** Where a period holds few readings, a horizon needs more periods to fit every coefficient alone. */
    private static final double READINGS_PER_HORIZON = 200;

    /** A drift of this share of the noise in a period stands for none: no data can see it, and rounding is far below. */
    private static final double NO_DISTURBANCE = 1e-4;

    public Dataset(Plant plant, Run run, Survey survey) {
        this(plant, run, survey, List.of());
    }

    public static Dataset of(Plant plant, Run raw) {
        Run run = raw.withStates(raw.states().stream()
                .map(series ->
                        plant.settings().method() == Settings.Method.PAPER ? series : asMeasured(series, raw.inputs()))
                .map(Dataset::withoutSpikes)
                .toList());
        Survey survey = Survey.of(List.of(run));
        return new Dataset(
                plant,
                run.withStates(IntStream.range(0, run.states().size())
                        .mapToObj(state ->
                                survey.profile(state).withoutLoners(run.states().get(state)))
                        .toList()),
                survey);
    }

    /** Undoes what the way of recording did to a state: a wrap, and a historian's filling in. */
    private static Series asMeasured(Series recorded, List<InputCurve> inputs) {
        if (recorded.compression().kind() != Compression.Kind.NONE) {
            return recorded;
        }
        Series continuous = Wrapping.unwrapped(recorded);
        return Compression.of(continuous, inputs).realReadings(continuous);
    }

    private static Series withoutSpikes(Series series) {
        Roughness roughness = new Roughness(series, Outages.longestGap(series));
        return roughness.withoutSpikes(roughness.noise(Roughness.rounding(series)));
    }

    /** The same for readings that have been {@link Run#thinned} already. */
    public static Dataset ofThinned(Plant plant, Run thinned, double[] intervals) {
        Dataset data = of(plant, thinned);
        return new Dataset(plant, data.run, data.survey.thinnedTo(intervals));
    }

    /** Whether an input repeats the noise of the states' readings, and so is computed from them. */
    public boolean isUnderFeedback() {
        return !Feedback.inputs(this).isEmpty();
    }

    /** What compares models of these readings. */
    public Criterion criterion() {
        return new Criterion(
                (double) samples() / run.states().size(), run.signals().size(), survey.moves() && isUnderFeedback());
    }

    /** How far ahead to compare models like a fitted one: as far as is wanted, unless only feedback holds the plant. */
    double reach(HorizonProblem solved, double wanted) {
        double span = Modes.shortSpan(solved, survey.period());
        return span < wanted && isUnderFeedback() ? span : wanted;
    }

    boolean isThinned() {
        return Arrays.stream(survey.thinning()).anyMatch(interval -> interval > 0);
    }

    /** The state that has the most readings. */
    public Series busiest() {
        return Collections.max(run.states(), Comparator.comparingInt(Series::size));
    }

    /** The readings from a time on, as they were surveyed. */
    Dataset from(double time) {
        return new Dataset(plant, run.between(time, Double.POSITIVE_INFINITY), survey, upsets);
    }

    /** The readings of all states. */
    public int samples() {
        return run.states().stream().mapToInt(Series::size).sum();
    }

    /** The length of time that one solve covers online, and one entry of a coefficient's history. */
    public double horizon() {
        Double given = plant.settings().tuning().horizon();
        return given != null
                ? given
                : Math.max(PERIODS_PER_HORIZON * survey.period(), READINGS_PER_HORIZON * survey.spacing());
    }

    /** The element length to begin with. */
    double firstElementLength() {
        Integer given = plant.settings().tuning().elements();
        if (given != null) {
            return horizon() / given;
        }
        double span = survey.spacing() * busiest().size();
        return Math.max(survey.elementLength(), Math.min(2 * survey.spacing(), span / MOST_ELEMENTS));
    }

    public Trajectory mesh(double length) {
        return Upsets.cut(new Mesher(plant.variables(), survey).mesh(List.of(run), length), upsets);
    }

    Dataset without(List<Stretch> more) {
        return new Dataset(
                plant,
                run,
                survey,
                Stream.concat(upsets.stream(), more.stream()).toList());
    }

    /** The limits within which noise levels are estimated. */
    public NoiseFit noiseFit() {
        Variables variables = plant.variables();
        double[] spread = survey.perVariable(variables, SignalProfile::spread);
        double[] least =
                survey.perVariable(variables, profile -> NO_DISTURBANCE * profile.noise() / Math.sqrt(survey.period()));
        double[] most = survey.perVariable(variables, profile -> profile.spread() / Math.sqrt(survey.spacing()));
        double[] finest = new double[variables.states().size()];
        double[] coarsest = new double[finest.length];
        for (int state = 0; state < finest.length; state++) {
            Double given =
                    plant.settings().tuning().noise().get(variables.states().get(state));
            finest[state] = given != null ? given : survey.profile(state).floor();
            coarsest[state] = given != null ? given : spread[state];
            if (variables.driven(state) != state) {
                most[state] = least[state];
            }
        }
        return new NoiseFit(new Noise(finest, least, spread), new Noise(coarsest, most, spread));
    }

    /** Whether some noise levels hold no disturbances. */
    boolean isUndisturbed(Noise noise) {
        return Arrays.equals(noise.disturbance(), noiseFit().lowest().disturbance());
    }

    /** How far each reading of a state lies from a fitted trajectory; 0 outside its elements. */
    public static double[] errors(Series series, HorizonProblem solved, int state) {
        double[] errors = new double[series.size()];
        for (int e = 0; e < solved.guess().length(); e++) {
            Element element = solved.guess().element(e);
            for (int i = series.firstFrom(element.start());
                    i < errors.length && series.times()[i] < element.end();
                    i++) {
                double tau = (series.times()[i] - element.start()) / element.length();
                errors[i] = series.values()[i] - solved.guess().value(solved.scheme(), e, tau, state);
            }
        }
        return errors;
    }

    /** The data without the readings that lie far from a fitted trajectory; this dataset itself if there are none. */
    public Dataset withoutOutliers(HorizonProblem solved) {
        List<Series> kept = new ArrayList<>();
        for (int state = 0; state < run.states().size(); state++) {
            Series series = run.states().get(state);
            double[] errors = errors(series, solved, state);
            double limit = OUTLIER
                    * Statistics.scale(
                            Arrays.stream(errors).filter(error -> error != 0).toArray(),
                            Math.min(
                                    survey.profile(state).noise(),
                                    solved.noise().sensor()[state]));
            kept.add(series.where(i -> Math.abs(errors[i]) <= limit));
        }
        Dataset cleaner = new Dataset(plant, run.withStates(kept), survey, upsets);
        // Noise itself leaves a few in a million out there, and those are not worth another fit.
        return samples() - cleaner.samples() > 5e-5 * samples() ? cleaner : this;
    }
}
