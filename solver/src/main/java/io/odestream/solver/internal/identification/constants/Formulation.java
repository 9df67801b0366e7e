package io.odestream.solver.internal.identification.constants;

import io.odestream.solver.internal.algebra.terms.Candidate;
import io.odestream.solver.internal.algebra.terms.Expr;
import io.odestream.solver.internal.algebra.terms.Form;
import io.odestream.solver.internal.algebra.terms.Library;
import io.odestream.solver.internal.algebra.terms.TermTemplate;
import io.odestream.solver.internal.algebra.terms.Variables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Terms with constants in them, and values for those.
 *
 * @param variables of the plant, as its user names them
 * @param equations the equation of each template
 */
public record Formulation(Variables variables, int[] equations, List<TermTemplate> templates, double[] values) {

    /**
     * The candidates of a library. A written term has the same constants in every equation.
     *
     * @param deadTimes to start from, for the inputs that are to have one in every term
     */
    static Formulation of(Library library, Map<String, Double> deadTimes, Function<String, double[]> starts) {
        List<String> names = library.variables().names();
        List<String> delayed = library.variables().inputs().stream()
                .filter(deadTimes::containsKey)
                .toList();
        List<Double> values =
                new ArrayList<>(delayed.stream().map(deadTimes::get).toList());
        Map<String, TermTemplate> byForm = new HashMap<>();
        List<TermTemplate> templates = new ArrayList<>();
        for (int term = 0; term < library.size(); term++) {
            String written = library.get(term).spelling();
            templates.add(byForm.computeIfAbsent(Form.of(written, names).name(), form -> {
                TermTemplate template = TermTemplate.of(written, names, values.size());
                boolean timed =
                        template.form().slots().stream().anyMatch(slot -> slot.role() == Form.Meaning.DEAD_TIME);
                Arrays.stream(starts.apply(written)).forEach(values::add);
                for (int place = 0; place < delayed.size() && !timed; place++) {
                    template = template.delaying(names.indexOf(delayed.get(place)), place);
                }
                return template;
            }));
        }
        return new Formulation(
                library.variables(),
                IntStream.range(0, library.size())
                        .map(term -> library.get(term).equation())
                        .toArray(),
                templates,
                values.stream().mapToDouble(Double::doubleValue).toArray());
    }

    Formulation with(double[] others) {
        return new Formulation(variables, equations, templates, others);
    }

    /** With only some of the terms, numbered anew. */
    Formulation only(int[] terms) {
        return new Formulation(
                variables,
                Arrays.stream(terms).map(term -> equations[term]).toArray(),
                Arrays.stream(terms).mapToObj(templates::get).toList(),
                values);
    }

    /** The places of the constants that the terms have. */
    int[] inUse() {
        return templates.stream()
                .flatMap(template -> template.places().stream())
                .mapToInt(Integer::intValue)
                .distinct()
                .sorted()
                .toArray();
    }

    /** The forms that have a constant which is no dead time or time constant. */
    List<String> writtenForms() {
        return templates.stream()
                .map(TermTemplate::form)
                .filter(form -> form.slots().stream().anyMatch(slot -> slot.role() == Form.Meaning.OTHER))
                .map(Form::name)
                .distinct()
                .toList();
    }

    Form.Meaning role(int place) {
        TermTemplate user = templates.stream()
                .filter(template -> template.places().contains(place))
                .findFirst()
                .orElseThrow();
        return user.form().slots().get(user.places().indexOf(place)).role();
    }

    /** After a step in the constants that are in use. A length of time stays above zero. */
    Formulation moved(double[] step) {
        int[] places = inUse();
        double[] moved = values.clone();
        for (int i = 0; i < places.length; i++) {
            double least = role(places[i]) == Form.Meaning.OTHER ? Double.NEGATIVE_INFINITY : values[places[i]] / 4;
            moved[places[i]] = Math.max(least, values[places[i]] + step[i]);
        }
        return with(moved);
    }

    /** The terms at these values, each spelt by its form. */
    List<Candidate> candidates() {
        Map<TermTemplate, Expr> formulas = new HashMap<>();
        return IntStream.range(0, equations.length)
                .mapToObj(term -> new Candidate(
                        equations[term],
                        templates.get(term).form().name(),
                        formulas.computeIfAbsent(templates.get(term), it -> it.formula(values))))
                .toList();
    }
}
