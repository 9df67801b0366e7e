package io.odestream.solver.internal.identification.responses;

import static io.odestream.solver.internal.identification.criterion.CriterionThresholds.SURPRISE;
import static io.odestream.solver.internal.identification.criterion.CriterionThresholds.TOSS_UP;

import io.odestream.solver.internal.algebra.evidence.Cholesky;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.algebra.terms.Expr;
import io.odestream.solver.internal.estimation.validation.ChiSquare;
import io.odestream.solver.internal.estimation.validation.History;
import io.odestream.solver.internal.estimation.validation.Whiteness;
import io.odestream.solver.internal.identification.criterion.Merit;
import io.odestream.solver.internal.identification.discovery.Advice;
import io.odestream.solver.internal.identification.discovery.Assessment;
import io.odestream.solver.internal.identification.discovery.Causes;
import io.odestream.solver.internal.identification.laws.FittedLaw;
import io.odestream.solver.internal.preparation.signals.SignalProfile;
import io.odestream.solver.internal.preparation.signals.Statistics;
import io.odestream.solver.internal.results.reporting.ModelAssembly;
import io.odestream.solver.model.Fit;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Note;
import io.odestream.solver.model.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Finishes a response, works out its uncertainty, and decides how far it can be trusted. */
final class Verdict {
    /** The parts of the record whose scatter shows that a response is not exact, and how uncertain it then is. */
    private static final int PARTS = 8;

    /** The jackknife's variance has seven degrees of freedom; this is the square of Student's quantile over the normal one. */
    private static final double FEW_PARTS = 1.45;

    /** A substitute within this margin is worth a note. */
    private static final double CLOSE = 6;

    /** Innovations are uneven if so many in a row are a surprise. */
    private static final int BLOCK = 16;

    /** A short span is this share of a period. */
    private static final double SHORT_SPAN = 0.1;

    private final ResponseProblem problem;
    private final RouteChoice choice;
    private final GainFit fit;
    private final FittedResponse response;
    private final Linearisation rows;
    private final double variance;

    Verdict(ResponseSearch search) {
        problem = search.choice().problem();
        choice = withoutIdleLoad(search.choice(), search.best());
        fit = choice.fit();
        response = rounded(Refinement.of(fit, fit.of(search.best().structure()), ResponseSearch.THOROUGH));
        rows = fit.linearise(response);
        variance = fit.variance(response.squares(), problem.profile().floor());
    }

    private static RouteChoice withoutIdleLoad(RouteChoice choice, FittedResponse response) {
        GainFit plain = new GainFit(choice.fit().columns, Load.NONE);
        RouteChoice other = new RouteChoice(choice.problem(), choice.errors(), plain, choice.highestDegree());
        return other.cost(Refinement.of(plain, plain.of(response.structure()), 2))
                        < choice.cost(response) + choice.problem().source().priceOfAParameter()
                ? other
                : choice;
    }

    /** With no more digits in the constants than matter, so that the terms read well and still are what was fitted. */
    private FittedResponse rounded(FittedResponse exact) {
        Evidence evidence = fit.linearise(exact)
                .evidence()
                .times(1 / fit.variance(exact.squares(), problem.profile().floor()));
        return fit.of(exact.structure().rounded(problem.features(), evidence.information()));
    }

    /** Whether the readings are just what the response, the load and noise would give. */
    boolean isExact() {
        double[] innovations = rows.errors().clone();
        Vectors.scale(innovations, 1 / Math.sqrt(variance), 0, innovations.length);
        return Whiteness.holds(innovations)
                && (fit.load.isNone() || isEven(innovations))
                && !new History(rows.parts(PARTS).stream()
                                .map(part -> part.times(1 / variance))
                                .toList())
                        .isScattered();
    }

    /** A load can take up a change of the plant, but then its innovations are large there and small elsewhere. */
    private static boolean isEven(double[] innovations) {
        return IntStream.range(0, innovations.length / BLOCK)
                .allMatch(block -> ChiSquare.deviations(
                                Cholesky.dot(innovations, innovations, block * BLOCK, (block + 1) * BLOCK), BLOCK)
                        < SURPRISE);
    }

    FittedLaw law(double spellingLag) {
        boolean exact = choice.errors() == ErrorModel.NOISE && isExact();
        Observations data = fit.columns.data;
        ResponseLaw law = new ResponseLaw(
                problem.state(),
                problem.shape(),
                problem.features(),
                problem.dynamic(),
                response.structure(),
                response.gains(),
                fit.load,
                Math.sqrt(variance),
                data.grid().step(),
                spellingLag);
        double[][] covariance = covariance(exact);
        law = withDrift(law, covariance);
        Model bare = law.model(covariance);
        Linearisation free = fit.load.isNone() ? rows : new GainFit(fit.columns, Load.NONE).linearise(response);
        double perReading = data.rows() / data.count();
        double heldOut = Statistics.mean(free.heldOut(rows)) * perReading;
        double spread = problem.profile().spread();
        List<Note> notes = new ArrayList<>();
        Status status = status(
                exact,
                exact
                        ? Math.min(
                                missed(heldOut),
                                missedOverShortSpans(fit.errors(response.structure(), response.gains())))
                        : missed(heldOut),
                notes);
        Fit quality = new Fit(
                problem.state(),
                Math.sqrt(heldOut),
                1 - heldOut / (spread * spread),
                Math.min(Math.sqrt(variance), exact ? spread : problem.profile().noise()),
                Math.sqrt(Vectors.squares(free.errors()) / data.count()));
        double[] run = law.trace(fit.columns).estimated().values();
        long powers = response.structure().routes().stream()
                .filter(route -> problem.features().get(route.feature()).power())
                .count();
        return new FittedLaw(
                law,
                covariance,
                new Model(
                        status,
                        bare.equations(),
                        bare.inputs(),
                        bare.inputShape(),
                        bare.covariance(),
                        run.length == 0 ? Map.of() : Map.of(problem.state(), run[run.length - 1]),
                        List.of(quality),
                        notes),
                new Merit(
                        deviance() * data.given() / data.count(),
                        Merit.logError(heldOut, spread),
                        covariance.length,
                        fit.load.isNone() && exact ? 0 : 1,
                        exact ? 0 : 1,
                        (int) powers,
                        false));
    }

    /** Puts the load that is to be expected into the constant term, and as much into that term's uncertainty. */
    private ResponseLaw withDrift(ResponseLaw law, double[][] covariance) {
        double[] step = new double[covariance.length];
        for (int r = 0;
                r < response.gains().length
                        && !fit.load.isNone()
                        && !response.structure().integrates();
                r++) {
            if (problem.features()
                    .get(response.structure().routes().get(r).feature())
                    .formula()
                    .equals(Expr.Literal.ONE)) {
                step[r] = LastingLoad.expected(
                        fit.columns.data, fit.load, fit.errors(response.structure(), response.gains()));
                covariance[r][r] += step[r] * step[r];
            }
        }
        return law.moved(step);
    }

    /** A free run has no model of its errors, so for its likelihood it gets the best. */
    private double deviance() {
        GainFit loaded =
                choice.errors() == ErrorModel.NOISE ? fit : new GainFit(fit.columns, LoadFit.of(fit, response));
        return loaded.deviance(
                Refinement.of(loaded, loaded.of(response.structure()), 2).squares(),
                problem.profile().floor());
    }

    /** That of the noise; for an approximation, also the jackknife's over the parts of the record. */
    private double[][] covariance(boolean exact) {
        Evidence whole = rows.evidence();
        double[][] information = whole.times(1 / variance).information();
        for (int p = response.gains().length; p < information.length; p++) {
            // A held input that acts at once shows its dead time only to within a sample.
            information[p][p] = information[p][p] > 0
                    ? information[p][p]
                    : 12 / Math.pow(problem.data().grid().step(), 2);
        }
        double[][] covariance = new Cholesky(information, whole.terms()).inverse();
        for (double[] step : exact ? List.<double[]>of() : rows.stepsWithoutEach(PARTS)) {
            for (int i = 0; i < step.length; i++) {
                Vectors.add(covariance[i], FEW_PARTS * (PARTS - 1) / PARTS * step[i], step, 0, step.length);
            }
        }
        return covariance;
    }

    /** The share of the state's variance, noise aside. */
    private double missed(double squaredError) {
        SignalProfile profile = problem.profile();
        return profile.moves() ? profile.unexplained(squaredError) : squaredError / Math.pow(profile.spread(), 2);
    }

    /** The share of its movement. A load takes the free run of an integrating plant anywhere, however true its equation is. */
    private double missedOverShortSpans(double[] errors) {
        int ahead = (int) Math.min(
                errors.length / 2.0,
                Math.max(
                        1,
                        SHORT_SPAN
                                * problem.profile().period()
                                / problem.profile().spacing()));
        ToDoubleFunction<double[]> movement = values -> IntStream.range(ahead, values.length)
                .mapToDouble(row -> Math.pow(values[row] - values[row - ahead], 2))
                .average()
                .orElseThrow();
        return movement.applyAsDouble(errors) / movement.applyAsDouble(fit.columns.data.values());
    }

    private Status status(boolean exact, double unexplained, List<Note> notes) {
        SignalProfile profile = problem.profile();

        double periods = profile.moves() ? fit.columns.data.span() / profile.period() : Double.POSITIVE_INFINITY;
        boolean driven = response.structure().routes().stream()
                .anyMatch(route -> problem.features().get(route.feature()).degree() > 0);
        if (!driven || unexplained > Assessment.mostUnexplained(exact, periods)) {
            notes.add(new Note(
                    Note.Kind.ADVICE,
                    "The best model misses %d%% of the variance of %s. %s"
                            .formatted(
                                    Math.min(100, Math.round(100 * unexplained)),
                                    problem.state(),
                                    Causes.ofPoorFit(
                                            problem.source(),
                                            problem.source()
                                                    .plant()
                                                    .variables()
                                                    .states()
                                                    .indexOf(problem.state())))));
            if (!exact) {
                notes.add(ModelAssembly.APPROXIMATE);
            }
            return Status.POOR_FIT;
        } else if (!exact) {
            notes.add(ModelAssembly.APPROXIMATE);
            return Status.CONVERGED;
        }
        if (!fit.load.isNone()) {
            notes.add(
                    new Note(
                            Note.Kind.LEFT_OUT,
                            "A load that is not measured also moves " + problem.state()
                                    + ". The standard errors allow for it, and a constant term holds the part that seems to last."));
        }
        List<RouteChoice.Substitute> close = choice.substitutes(response).stream()
                .filter(it -> it.margin() < CLOSE)
                .toList();
        close.forEach(it -> notes.add(new Note(
                Note.Kind.RIVALS,
                "In the equation of %s these data can barely tell %s from %s."
                        .formatted(problem.state(), name(it.feature()), name(it.instead())))));
        boolean tossUp = close.stream().anyMatch(it -> it.margin() < TOSS_UP);
        if (tossUp) {
            notes.add(0, Advice.tossUp(problem.source()));
        }
        return tossUp ? Status.UNINFORMATIVE : Status.CONVERGED;
    }

    private String name(int feature) {
        return problem.features().get(feature).template().form().name();
    }
}
