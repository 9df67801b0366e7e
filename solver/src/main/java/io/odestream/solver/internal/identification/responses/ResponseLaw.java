package io.odestream.solver.internal.identification.responses;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.identification.discovery.Advice;
import io.odestream.solver.internal.identification.discovery.Means;
import io.odestream.solver.internal.identification.laws.Coefficients;
import io.odestream.solver.internal.identification.laws.FittedLaw;
import io.odestream.solver.internal.identification.laws.Inquiry;
import io.odestream.solver.internal.identification.laws.JointCovariance;
import io.odestream.solver.internal.identification.laws.Law;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.results.reporting.TraceAssembly;
import io.odestream.solver.internal.storage.stored.StoredLaw;
import io.odestream.solver.internal.storage.stored.StoredLaw.StoredResponse;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Term;
import io.odestream.solver.model.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One state's response, as a law. Its parameters are the gains, and then the constants that are in use.
 *
 * @param noise the standard deviation of an innovation, as the {@link Whitener} scales it
 * @param step of the grid
 * @param spellingLag see {@link ResponseEquation}
 */
public record ResponseLaw(
        String state,
        InputShape shape,
        Features features,
        boolean dynamic,
        Structure structure,
        double[] gains,
        Load load,
        double noise,
        double step,
        double spellingLag)
        implements Law {

    /** The relative step of the difference quotients that carry the covariance over to the numbers shown. */
    private static final double NUDGE = 1e-6;

    @Override
    public List<String> states() {
        return List.of(state);
    }

    @Override
    public Model model(double[][] covariance) {
        ResponseEquation spelling = spelling();
        List<Term> terms = new ArrayList<>();
        spelling.coefficients()
                .forEach((piece, coefficient) -> terms.add(new Term(
                        piece.term(),
                        coefficient,
                        0,
                        null,
                        piece.form(),
                        piece.places().stream()
                                .map(place -> new Term.Constant(structure.constants()[place], 0))
                                .toList())));
        double[] here = shown();
        double[] parameters = parameters();
        double[][] slopes = new double[here.length][parameters.length];
        for (int p = 0; p < parameters.length; p++) {
            double[] nudge = new double[parameters.length];
            nudge[p] = NUDGE * (parameters[p] == 0 ? 1 : Math.abs(parameters[p]));
            double[] there = moved(nudge).shown();
            for (int i = 0; i < here.length; i++) {
                slopes[i][p] = (there[i] - here[i]) / nudge[p];
            }
        }
        return JointCovariance.model(
                List.of(new Equation(state, spelling.order(), terms)),
                List.of(),
                shape,
                JointCovariance.through(slopes, covariance));
    }

    private ResponseEquation spelling() {
        return new ResponseEquation(state, features, structure, gains, spellingLag);
    }

    private double[] shown() {
        Map<ResponseEquation.Piece, Double> pieces = spelling().coefficients();
        return DoubleStream.concat(
                        pieces.values().stream().mapToDouble(Double::doubleValue),
                        pieces.keySet().stream()
                                .flatMap(piece -> piece.places().stream())
                                .mapToDouble(place -> structure.constants()[place]))
                .toArray();
    }

    private double[] parameters() {
        return DoubleStream.concat(
                        Arrays.stream(gains),
                        Arrays.stream(structure.inUse(features))
                                .mapToDouble(place -> structure.constants()[place]))
                .toArray();
    }

    @Override
    public ResponseLaw moved(double[] change) {
        Structure moved = structure.changed(
                features,
                (i, place, value) -> features.isWritten(place)
                        ? value + change[gains.length + i]
                        : ConstantLimits.keptPositive(place, value, value + change[gains.length + i]));
        double[] others = gains.clone();
        Arrays.setAll(
                others,
                r -> Coefficients.moved(
                        gains[r],
                        change[r],
                        features.get(structure.routes().get(r).feature()).template()));
        return new ResponseLaw(state, shape, features, dynamic, moved, others, load, noise, step, spellingLag);
    }

    @Override
    public Law rounded(double[][] information) {
        return new ResponseLaw(
                state,
                shape,
                features,
                dynamic,
                structure.rounded(features, information),
                gains,
                load,
                noise,
                step,
                spellingLag);
    }

    /** For each input that drives the state; 0 where there is none. */
    public Map<String, Double> deadTimes() {
        return structure.routes().stream()
                .flatMapToInt(route -> Arrays.stream(features.drivers(route.feature())))
                .distinct()
                .boxed()
                .collect(Collectors.toMap(features.names()::get, structure::deadTime));
    }

    @Override
    public double[] sizes() {
        double[] sizes = parameters();
        int[] places = structure.inUse(features);
        Arrays.setAll(
                sizes, p -> p >= gains.length && features.isWritten(places[p - gains.length]) ? 0 : Math.abs(sizes[p]));
        return sizes;
    }

    @Override
    public @Nullable Trial trial(Inquiry inquiry) {
        Observations data = Observations.of(
                        new Inquiry(inquiry.data(), inquiry.clock(), inquiry.from() - lead()),
                        state,
                        features.names(),
                        step)
                .after(lead());
        if (data.rows() < Advice.FEWEST_READINGS) {
            return null;
        }
        Columns columns = new Columns(data, features);
        Evidence evidence = new GainFit(columns, load)
                .linearise(new FittedResponse(structure, gains, 0))
                .evidence();
        return new Trial(
                evidence.times(1 / (noise * noise)),
                data.count() - structure.order() * data.instants().stretches(),
                state,
                () -> List.of(trace(columns)));
    }

    /** The free run from the start that suits the readings before the onset, with the load followed until then and held since. */
    @Override
    public List<Series> expected(Inquiry inquiry, double onset) {
        Observations data =
                Observations.of(inquiry, state, features.names(), step).after(lead());
        double[] times = data.instants().times();
        double[] errors =
                new GainFit(new Columns(data.heedingOnlyBefore(onset), features), Load.NONE).errors(structure, gains);
        double[] surprises = new Whitener(data, load).surprises(errors);
        double[] expected = new double[times.length];
        double level = 0;
        for (int row = 0; row < times.length; row++) {
            level = times[row] < onset ? errors[row] - surprises[row] : level;
            expected[row] = data.values()[row] - errors[row] + level;
        }
        return List.of(Series.of(times, expected));
    }

    /** The readings, and the free run from the best start. */
    Trace trace(Columns columns) {
        Observations data = columns.data;
        double[] run = new GainFit(columns, load).errors(structure, gains);
        Arrays.setAll(run, row -> data.values()[row] - run[row]);
        double[] times = data.instants().times();
        return new Trace(
                state,
                false,
                TraceAssembly.thinned(new Series(times, data.values())),
                TraceAssembly.thinned(Series.of(times, run)),
                Trace.Curve.EMPTY);
    }

    @Override
    public @Nullable FittedLaw refit(Inquiry inquiry, Means means) {
        ResponseProblem problem = ResponseProblem.of(inquiry, state, features, dynamic);
        return problem == null
                ? null
                : ResponseChoice.retimed(problem, structure, spellingLag, inquiry.criterion(), means.budget());
    }

    @Override
    public double lead() {
        return structure.longestDeadTime(features);
    }

    @Override
    public double responseTime() {
        double settling = IntStream.range(0, structure.resonances())
                .mapToDouble(r -> 2 / structure.frequency(r))
                .sum();
        return structure.longestDeadTime(features)
                + Arrays.stream(structure.constants(), 0, Structure.LAGS).sum()
                + settling;
    }

    @Override
    public StoredLaw stored() {
        return new StoredLaw(
                new StoredResponse(
                        state,
                        shape.name(),
                        features.names(),
                        features.all().stream()
                                .map(it -> it.template().form().written())
                                .toList(),
                        features.delayable(),
                        features.start(),
                        dynamic,
                        structure.integrates(),
                        structure.constants(),
                        structure.routes().stream()
                                .map(it -> new int[] {it.feature(), it.lags(), it.derivative()})
                                .toList(),
                        gains,
                        new double[] {load.push(), load.wander(), load.response(), load.memory()},
                        noise,
                        step,
                        spellingLag),
                null,
                List.of());
    }

    public static ResponseLaw of(StoredResponse it) {
        return new ResponseLaw(
                it.state(),
                InputShape.valueOf(it.inputShape()),
                Features.of(it.names(), it.features(), it.delayable(), it.start()),
                it.dynamic(),
                new Structure(
                        it.integrates(),
                        it.constants(),
                        it.routes().stream()
                                .map(route -> new Route(route[0], route[1], route[2]))
                                .toList()),
                it.gains(),
                new Load(it.load()[0], it.load()[1], it.load()[2], it.load()[3]),
                it.noise(),
                it.step(),
                it.spellingLag());
    }
}
