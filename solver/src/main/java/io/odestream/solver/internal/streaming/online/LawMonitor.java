package io.odestream.solver.internal.streaming.online;

import static io.odestream.solver.internal.streaming.monitoring.MonitoringThresholds.UNEASY;

import io.odestream.solver.internal.algebra.collocation.CollocationScheme;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.identification.discovery.Means;
import io.odestream.solver.internal.identification.laws.Explanation;
import io.odestream.solver.internal.identification.laws.FittedLaw;
import io.odestream.solver.internal.identification.laws.Inquiry;
import io.odestream.solver.internal.identification.laws.Law;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Survey;
import io.odestream.solver.internal.results.reporting.AlertWording;
import io.odestream.solver.internal.results.reporting.TraceAssembly;
import io.odestream.solver.internal.streaming.monitoring.Agreement;
import io.odestream.solver.internal.streaming.monitoring.FalseAlertBudget;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Trace;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Keeps laws current, and tests readings against them.
 *
 * @param origin the laws as they were when the baseline was set
 * @param baseline the equations that changes are measured from, so that tracking cannot absorb wear
 * @param survey of the readings that the laws were learnt from
 * @param horizon the length of time that one test covers
 */
record LawMonitor(
        List<WatchedLaw> laws, List<WatchedLaw> origin, Model baseline, Survey survey, Ground ground, double horizon) {
    /** A horizon spans so many response times, which holds several moves of most plants, and at least so many readings. */
    private static final double RESPONSES = 8;

    static final double READINGS = 200;

    /** A state whose law is off, and by how many standard deviations. */
    record Surprise(String state, double strength) {

        Alert warning(Model baseline, double onset, double now) {
            return AlertWording.mismatch(now, onset, strength, straying(), baseline.equations());
        }

        AlertWording.Straying straying() {
            return new AlertWording.Straying(state, Double.NaN, 0);
        }
    }

    static double horizon(Explanation explanation, Dataset data) {
        double response = explanation.laws().stream()
                .mapToDouble(it -> it.law().responseTime())
                .max()
                .orElseThrow();
        return data.plant().settings().tuning().horizon() != null
                ? data.horizon()
                : Math.min(
                        data.horizon(),
                        Math.max(RESPONSES * response, READINGS * data.survey().spacing()));
    }

    /** Of laws that were found in some readings. */
    static LawMonitor of(Explanation explanation, Inquiry inquiry, Model baseline) {
        double horizon = horizon(explanation, inquiry.data());
        List<WatchedLaw> laws = explanation.laws().stream()
                .map(it -> WatchedLaw.of(it, inquiry, horizon))
                .toList();
        return new LawMonitor(
                laws,
                laws,
                baseline,
                inquiry.data().survey(),
                Ground.of(inquiry.data().run()),
                horizon);
    }

    /** Whether other laws explain their readings as well as these explained their own. */
    boolean isMatchedBy(Explanation other, Inquiry inquiry) {
        double before = laws.stream()
                .mapToDouble(it -> it.deviance() * it.belief().law().states().size())
                .sum();
        double after = other.laws().stream()
                .mapToDouble(it ->
                        WatchedLaw.perReading(it, inquiry) * it.law().states().size())
                .sum();
        return other.converged() && WatchedLaw.isAsGood(other.merit(), exact(), undisturbed(), after - before);
    }

    /** The same terms fitted to other readings, law by law; none if any gives no fit. */
    Optional<Explanation> refit(Inquiry inquiry, Means means) {
        List<FittedLaw> fitted = laws.stream()
                .flatMap(it -> Stream.ofNullable(it.belief().law().refit(inquiry, means)))
                .toList();
        return fitted.size() == laws.size() ? Optional.of(new Explanation(fitted)) : Optional.empty();
    }

    /** Whether each law of a {@link #refit} explains its readings as well as it explained those that it was learnt from. */
    boolean isMatchedLawByLaw(Explanation refit, Inquiry inquiry) {
        return IntStream.range(0, laws.size())
                .allMatch(law -> laws.get(law).isMatchedBy(refit.laws().get(law), inquiry));
    }

    boolean undisturbed() {
        return laws.stream().allMatch(WatchedLaw::undisturbed);
    }

    boolean exact() {
        return laws.stream().allMatch(WatchedLaw::exact);
    }

    /** How long before a test's first reading the readings that it needs begin. */
    double lead() {
        return laws.stream().mapToDouble(it -> it.belief().law().lead()).max().orElseThrow();
    }

    /** The {@link SoundReadings} for a test from a time on. */
    Inquiry sound(Plant plant, Run held, double from) {
        return Inquiry.of(new Dataset(plant, SoundReadings.from(from - lead(), held, survey), survey), from);
    }

    /** Whether the readings from a time on give no cause for doubt. */
    boolean holds(Plant plant, Run held, double from) {
        return test(sound(plant, held, from)).strength() < UNEASY;
    }

    /** The law that some readings go against most; a strength of 0 if none can be tried on them. */
    Surprise test(Inquiry inquiry) {
        double tolerance = tolerance(inquiry);
        return laws.stream()
                .map(it -> {
                    Law.Trial trial = it.belief().law().trial(inquiry);
                    return trial == null
                            ? new Surprise("", 0)
                            : new Surprise(trial.worst(), it.surprise(trial, tolerance));
                })
                .max(Comparator.comparingDouble(Surprise::strength))
                .orElseThrow();
    }

    /** The share by which each parameter may be off, as one standard deviation. */
    private static double tolerance(Inquiry inquiry) {
        return inquiry.settings().alerting().minChange() / FalseAlertBudget.alarm(inquiry.plant(), 1);
    }

    /** How well some readings agree with the law that they go against most. */
    Agreement agreement(Inquiry inquiry) {
        double distance = 0;
        double excess = 0;
        for (WatchedLaw law : laws) {
            Law.Trial trial = law.belief().law().trial(inquiry);
            if (trial == null) {
                return Agreement.NONE;
            }
            distance = Math.max(distance, law.distance(trial, tolerance(inquiry)));
            excess += trial.evidence().misfit() / law.power() - trial.freedom();
        }
        return new Agreement(distance, Math.sqrt(Math.max(0, excess)), distance < UNEASY);
    }

    /** With some quiet readings taken into the estimates. */
    LawMonitor after(Inquiry inquiry) {
        return new LawMonitor(
                laws.stream()
                        .map(it -> {
                            Law.Trial trial = it.belief().law().trial(inquiry);
                            return trial == null
                                            || !Double.isFinite(trial.evidence().misfit())
                                    ? it
                                    : it.after(trial);
                        })
                        .toList(),
                origin,
                baseline,
                survey,
                ground.plus(inquiry.data().run()),
                horizon);
    }

    /** The readings held, each state's with what its law makes of them. */
    List<Trace> traces(Plant plant, Run held) {
        Inquiry inquiry = sound(plant, held, held.end() - 2 * horizon);
        Map<String, Trace> fitted = laws.stream()
                .map(it -> it.belief().law().trial(inquiry))
                .filter(Objects::nonNull)
                .flatMap(trial -> trial.traces().get().stream())
                .collect(Collectors.toMap(Trace::signal, trace -> trace));
        return TraceAssembly.of(plant.variables(), held, CollocationScheme.STANDARD, Trajectory.EMPTY, Trajectory.EMPTY)
                .stream()
                .map(it -> new Trace(
                        it.signal(),
                        it.input(),
                        it.measured(),
                        fitted.getOrDefault(it.signal(), it).estimated(),
                        it.forecast()))
                .toList();
    }

    /** With every parameter less sure by a share of its size. */
    LawMonitor loosened(double share) {
        return new LawMonitor(
                laws.stream()
                        .map(it -> it.believing(it.belief().loosened(share)))
                        .toList(),
                origin,
                baseline,
                survey,
                ground,
                horizon);
    }

    LawMonitor measuringFrom(Model other) {
        return new LawMonitor(laws, laws, other, survey, ground, horizon);
    }

    /** Without what has been tracked since the baseline was set. */
    LawMonitor atBaseline() {
        return new LawMonitor(origin, origin, baseline, survey, ground, horizon);
    }

    /** The present equations, with the verdict and the notes of a model that was published before. */
    Model model(Variables variables, Model published) {
        Model now = Explanation.merged(
                variables,
                laws.stream().map(it -> it.belief().rounded().model()).toList());
        return new Model(
                published.status(),
                now.equations(),
                now.inputs(),
                now.inputShape(),
                now.covariance(),
                Map.of(),
                published.fit(),
                published.notes());
    }
}
