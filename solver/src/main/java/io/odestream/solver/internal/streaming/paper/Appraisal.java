package io.odestream.solver.internal.streaming.paper;

import io.odestream.solver.internal.algebra.collocation.Element;
import io.odestream.solver.internal.algebra.collocation.ReducedSamples;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.evidence.Constraints;
import io.odestream.solver.internal.algebra.evidence.Estimate;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Noise;
import io.odestream.solver.internal.estimation.horizon.NoiseFit;
import io.odestream.solver.internal.estimation.horizon.Predictor;
import io.odestream.solver.internal.estimation.validation.Prediction;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.mesh.Mesher;
import io.odestream.solver.internal.preparation.signals.SignalProfile;
import io.odestream.solver.internal.preparation.signals.Survey;
import io.odestream.solver.internal.results.reporting.ModelAssembly;
import io.odestream.solver.model.Fit;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Note;
import io.odestream.solver.model.Status;
import io.odestream.solver.settings.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Holds the mean of the newest solves against the raw readings, which the published method leaves to its user. */
final class Appraisal {
    /** A model must predict all but this share of each state's variance, one period ahead. */
    private static final double MOST_UNEXPLAINED = 0.2;

    /** Enough for the disturbances to settle; the states are wanted only as places to start predictions from. */
    private static final int ITERATIONS = 8;

    private final Dataset data;
    private final Plant plant;
    private final ThresholdingRound progress;
    private final Scatter scatter;
    private final Estimate mean;
    private final HorizonProblem followed;

    /** Appraises progress that has at least one fit, on data that cover at least one segment. */
    Appraisal(Dataset data, HorizonPlan layout, ThresholdingRound progress) {
        this.data = data;
        this.progress = progress;
        plant = data.plant();
        scatter = Scatter.asSolved(progress.fits(), plant.constraints());
        mean = scatter.mean();
        followed = follow(layout);
    }

    /** Estimates the states from the raw readings, with the coefficients held and as much disturbance as they need. */
    private HorizonProblem follow(HorizonPlan layout) {
        Survey survey = data.survey();
        Map<Integer, Range> held = new TreeMap<>();
        for (int term : mean.terms()) {
            held.put(term, new Range(mean.coefficients()[term], mean.coefficients()[term]));
        }
        Trajectory guess =
                new Mesher(plant.variables(), survey).mesh(List.of(data.run()), HorizonPlan.elementLength(survey));
        Noise first = layout.noise()
                .withDisturbance(survey.perVariable(plant.variables(), p -> p.noise() / Math.sqrt(survey.period())));
        Noise most = layout.noise()
                .withDisturbance(survey.perVariable(plant.variables(), p -> p.spread() / Math.sqrt(survey.spacing())));
        HorizonProblem problem = HorizonProblem.of(
                plant.library(), mean.terms(), new Constraints(held, List.of()), first, guess, mean.coefficients());
        return new NoiseFit(layout.noise(), most).fit(problem, ITERATIONS).optimum();
    }

    /** The estimated states, on standard collocation. */
    Trajectory trajectory() {
        return followed.guess();
    }

    /** The model run on from the last estimated state, with the inputs held. */
    Trajectory forecast(double duration) {
        Trajectory estimate = trajectory();
        int last = estimate.length() - 1;
        Element end = estimate.element(last);
        double[] inputs = new double[end.inputs().length];
        int count = plant.variables().inputs().size();
        Arrays.setAll(inputs, at -> end.inputs()[inputs.length - count + at % count]);
        double[] resting = new double[estimate.nodes()[last].length];
        Arrays.setAll(
                resting,
                at -> estimate.value(
                        followed.scheme(), last, 1, at % plant.variables().size()));
        double length = HorizonPlan.elementLength(data.survey());
        List<Element> elements = IntStream.range(0, (int) Math.ceil(duration / length))
                .mapToObj(e -> new Element(end.end() + e * length, length, true, new ReducedSamples[0], inputs))
                .toList();
        Trajectory future = new Trajectory(
                elements, Collections.nCopies(elements.size(), resting).toArray(double[][]::new));
        return new Predictor(followed.startingAt(future, mean.coefficients()))
                .predict(mean.coefficients(), 0, future.length());
    }

    /**
     * The model, which is {@code LEARNING} for the reason given, or with none is judged by its predictions.
     *
     * @param holdingOut whether the coefficients rest on these very data, so that its terms must also predict each part
     *     of them when fitted to the rest
     */
    Model model(@Nullable String unfinished, boolean holdingOut) {
        double reach = Math.min(data.survey().period(), followed.guess().duration());
        Prediction freeRun = Prediction.of(followed, Double.POSITIVE_INFINITY);
        Prediction ahead = Prediction.of(followed, reach);
        if (holdingOut) {
            ahead = worse(ahead, Prediction.heldOut(released(), reach));
        }
        double[] spread = data.survey().profiles().stream()
                .mapToDouble(SignalProfile::spread)
                .toArray();
        List<Fit> fit =
                ahead.fit(plant.variables().states(), spread, followed.noise().sensor(), freeRun);
        String advice = unfinished != null ? unfinished : fault(fit, freeRun);
        Status status = unfinished != null ? Status.LEARNING : advice != null ? Status.POOR_FIT : Status.CONVERGED;
        List<Note> notes = new ArrayList<>(progress.notes());
        if (advice != null) {
            notes.add(0, new Note(Note.Kind.ADVICE, advice));
        }
        HorizonFit latest = progress.fits().get(progress.fits().size() - 1);
        return ModelAssembly.of(
                plant.settings(),
                status,
                followed,
                mean,
                new Thresholder(plant).stability(scatter, latest),
                fit,
                notes);
    }

    private HorizonProblem released() {
        return HorizonProblem.of(
                plant.library(),
                mean.terms(),
                plant.constraints(),
                followed.noise(),
                followed.guess(),
                mean.coefficients());
    }

    private static Prediction worse(Prediction one, Prediction other) {
        double[] errors = new double[one.squaredError().length];
        Arrays.setAll(errors, state -> Math.max(one.squaredError()[state], other.squaredError()[state]));
        return new Prediction(errors, one.blewUp() || other.blewUp());
    }

    private @Nullable String fault(List<Fit> fits, Prediction freeRun) {
        String remedy =
                " The published method never takes back a term that it has dropped: try --method evidence. Or name the signals that drive the plant with --inputs, try --order 2, or widen --terms.";
        for (int state = 0; state < fits.size(); state++) {
            Fit fit = fits.get(state);
            SignalProfile profile = data.survey().profile(state);
            double noise = Math.pow(profile.noise(), 2);
            double missed = (Math.pow(fit.rmse(), 2) - noise) / (Math.pow(profile.deviation(), 2) - noise);
            if (profile.moves() && missed > MOST_UNEXPLAINED) {
                return "The model misses %d%% of the variance of %s one period ahead.%s"
                        .formatted(Math.min(100, Math.round(100 * missed)), fit.state(), remedy);
            }
        }
        return freeRun.blewUp() ? "The model blows up when it runs on its own." + remedy : null;
    }
}
