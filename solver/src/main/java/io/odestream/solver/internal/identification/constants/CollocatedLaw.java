package io.odestream.solver.internal.identification.constants;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.evidence.Constraints;
import io.odestream.solver.internal.algebra.terms.Form;
import io.odestream.solver.internal.algebra.terms.TermTemplate;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Noise;
import io.odestream.solver.internal.estimation.validation.RollingPrediction;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.identification.discovery.Means;
import io.odestream.solver.internal.identification.laws.Coefficients;
import io.odestream.solver.internal.identification.laws.FittedLaw;
import io.odestream.solver.internal.identification.laws.Inquiry;
import io.odestream.solver.internal.identification.laws.JointCovariance;
import io.odestream.solver.internal.identification.laws.Law;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.Survey;
import io.odestream.solver.internal.storage.codec.FitCodec;
import io.odestream.solver.internal.storage.stored.StoredLaw;
import io.odestream.solver.internal.storage.stored.StoredLaw.StoredCollocated;
import io.odestream.solver.internal.storage.stored.StoredLaw.StoredTemplate;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The equations of a horizon problem, as a law. Its parameters are the coefficients, and then the constants that are in use.
 *
 * @param nudges the step of the difference quotient in each of those constants
 */
public record CollocatedLaw(
        Formulation terms,
        InputShape shape,
        double[] coefficients,
        double[] nudges,
        Noise noise,
        Survey survey,
        double elementLength)
        implements Law {

    @Override
    public List<String> states() {
        return terms.variables().states();
    }

    @Override
    public Model model(double[][] covariance) {
        int[] places = terms.inUse();
        List<Equation> equations = new ArrayList<>();
        for (int equation = 0; equation < states().size(); equation++) {
            int own = equation;
            equations.add(new Equation(
                    states().get(equation),
                    terms.variables().orders().get(equation),
                    IntStream.range(0, coefficients.length)
                            .filter(term -> terms.equations()[term] == own)
                            .mapToObj(this::term)
                            .toList()));
        }
        int[] shown = IntStream.concat(
                        IntStream.range(0, coefficients.length),
                        terms.templates().stream()
                                .flatMap(template -> template.places().stream())
                                .mapToInt(place -> coefficients.length + Arrays.binarySearch(places, place)))
                .toArray();
        double[][] joint = Arrays.stream(shown)
                .mapToObj(i ->
                        Arrays.stream(shown).mapToDouble(j -> covariance[i][j]).toArray())
                .toArray(double[][]::new);
        return JointCovariance.model(equations, terms.variables().inputs(), shape, joint);
    }

    private Term term(int term) {
        TermTemplate template = terms.templates().get(term);
        return new Term(
                template.term(terms.values()),
                coefficients[term],
                0,
                null,
                template.form().name(),
                template.places().stream()
                        .map(place -> new Term.Constant(terms.values()[place], 0))
                        .toList());
    }

    @Override
    public @Nullable Trial trial(Inquiry inquiry) {
        Run measured = new Run(
                states().stream().map(name -> inquiry.signal(name).readings()).toList(), List.of());
        return Slopes.of(this, inquiry, measured.thinned(survey.thinning()).states(), List.of(), Trajectory.EMPTY);
    }

    @Override
    public List<Series> expected(Inquiry inquiry, double onset) {
        List<Series> readings =
                states().stream().map(name -> inquiry.signal(name).readings()).toList();
        double spacing = inquiry.data().survey().spacing();
        DerivedInputs derived = DerivedInputs.of(terms.variables(), terms.candidates());
        Dataset data = derived.data(
                new Plant(inquiry.settings(), derived.library(), Constraints.NONE, new int[0], List.of()),
                inquiry,
                readings.stream()
                        .map(series -> series.thinned(spacing > survey.spacing() ? spacing : 0))
                        .toList(),
                survey.noFinerThan(spacing));
        return RollingPrediction.of(
                HorizonProblem.of(
                        derived.library(),
                        IntStream.range(0, coefficients.length).toArray(),
                        Constraints.NONE,
                        noise,
                        data.mesh(elementLength),
                        coefficients),
                survey.period(),
                readings);
    }

    @Override
    public CollocatedLaw moved(double[] step) {
        double[] moved = new double[coefficients.length];
        Arrays.setAll(
                moved,
                term -> Coefficients.moved(
                        coefficients[term], step[term], terms.templates().get(term)));
        return new CollocatedLaw(
                terms.moved(Arrays.copyOfRange(step, coefficients.length, step.length)),
                shape,
                moved,
                nudges,
                noise,
                survey,
                elementLength);
    }

    @Override
    public CollocatedLaw rounded(double[][] information) {
        int[] places = terms.inUse();
        double[] values = terms.values().clone();
        for (int i = 0; i < places.length; i++) {
            values[places[i]] =
                    Form.rounded(values[places[i]], information[coefficients.length + i][coefficients.length + i]);
        }
        return new CollocatedLaw(terms.with(values), shape, coefficients, nudges, noise, survey, elementLength);
    }

    @Override
    public double[] sizes() {
        return DoubleStream.concat(
                        Arrays.stream(coefficients).map(Math::abs),
                        Arrays.stream(terms.inUse())
                                .mapToDouble(
                                        place -> terms.role(place) == Form.Meaning.OTHER ? 0 : terms.values()[place]))
                .toArray();
    }

    @Override
    public @Nullable FittedLaw refit(Inquiry inquiry, Means means) {
        Variables variables = terms.variables();
        Map<String, Integer> orders = IntStream.range(0, states().size())
                .boxed()
                .collect(Collectors.toMap(states()::get, variables.orders()::get));
        return ConstantSearch.refit(inquiry.regrouped(states(), variables.inputs(), orders), terms, means);
    }

    @Override
    public double lead() {
        return DerivedInputs.of(terms.variables(), terms.candidates()).lead();
    }

    @Override
    public double responseTime() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public StoredLaw stored() {
        Variables variables = terms.variables();
        List<StoredTemplate> templates = IntStream.range(0, coefficients.length)
                .mapToObj(term -> new StoredTemplate(
                        terms.equations()[term],
                        terms.templates().get(term).form().name(),
                        terms.templates().get(term).places()))
                .toList();
        return new StoredLaw(
                null,
                new StoredCollocated(
                        states(),
                        variables.orders(),
                        variables.inputs(),
                        shape.name(),
                        templates,
                        terms.values(),
                        coefficients,
                        nudges,
                        FitCodec.store(noise),
                        FitCodec.store(survey),
                        elementLength),
                List.of());
    }

    public static CollocatedLaw of(StoredCollocated it) {
        Variables variables = new Variables(it.states(), it.orders(), it.inputs());
        List<String> names = variables.names();
        Formulation terms = new Formulation(
                variables,
                it.terms().stream().mapToInt(StoredTemplate::equation).toArray(),
                it.terms().stream()
                        .map(term -> new TermTemplate(Form.of(term.form(), names), term.places(), names))
                        .toList(),
                it.constants());
        return new CollocatedLaw(
                terms,
                InputShape.valueOf(it.inputShape()),
                it.coefficients(),
                it.nudges(),
                FitCodec.load(it.noise()),
                FitCodec.load(it.survey()),
                it.elementLength());
    }
}
