package io.odestream.solver.internal.identification.hypotheses;

import io.odestream.solver.data.BadInputException;
import io.odestream.solver.internal.algebra.terms.Candidate;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.identification.constants.Collocations;
import io.odestream.solver.internal.identification.constants.ConstantSearch;
import io.odestream.solver.internal.identification.criterion.Merit;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.identification.discovery.Means;
import io.odestream.solver.internal.identification.discovery.Search;
import io.odestream.solver.internal.identification.discovery.TextbookFit;
import io.odestream.solver.internal.identification.laws.FittedLaw;
import io.odestream.solver.internal.identification.laws.Inquiry;
import io.odestream.solver.internal.identification.laws.JointCovariance;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.Statistics;
import io.odestream.solver.model.Note;
import io.odestream.solver.model.Term;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Notices when several powers of one variable stand in for an Arrhenius or a saturation law. */
final class StandIns {
    private static final List<String> FAMILIES = List.of("arrhenius", "saturation");

    private StandIns() {}

    /** A note, if such a family and the quadratic terms explain the data better than a finding that has left some doubt. */
    static List<Note> in(Inquiry inquiry, TextbookFit finding, Means means) {
        if (finding.model().notes().isEmpty() || finding.cutShort() || !means.remain() || !isBent(inquiry, finding)) {
            return List.of();
        }
        Merit polynomial = Collocations.law(inquiry, finding).merit();
        for (String family : FAMILIES) {
            FittedLaw rival = find(inquiry, family, means);
            List<String> forms = rival == null
                    ? List.of()
                    : JointCovariance.terms(rival.model().equations()).stream()
                            .filter(term -> !term.constants().isEmpty())
                            .map(Term::form)
                            .distinct()
                            .toList();
            if (rival != null
                    && forms.size() == 1
                    && rival.merit().parameters() < polynomial.parameters()
                    && inquiry.criterion().prefers(rival.merit(), polynomial)) {
                return List.of(new Note(
                        Note.Kind.RIVALS,
                        "These powers seem to stand in for %s, which explains the data better with fewer numbers. Try --terms poly:2,%s."
                                .formatted(forms.get(0), family)));
            }
        }
        return List.of();
    }

    private static @Nullable FittedLaw find(Inquiry inquiry, String family, Means means) {
        try {
            Plant plant = Plant.of(
                    inquiry.settings().toBuilder()
                            .terms(List.of("poly:2", family))
                            .build(),
                    inquiry.variables().names());
            Inquiry wider = new Inquiry(
                    new Dataset(plant, inquiry.data().run(), inquiry.data().survey()), inquiry.clock(), inquiry.from());
            return ConstantSearch.find(
                    wider, Map.of(), means.with(Search.Goal.EXACT).share(Hypotheses.SHARE));
        } catch (BadInputException tooManyTerms) {
            return null;
        }
    }

    /** Whether an equation has several powers or products of one positive variable, and one of them curves in it. */
    private static boolean isBent(Inquiry inquiry, TextbookFit finding) {
        Variables variables = inquiry.variables();
        Map<Integer, List<Candidate>> powers = Arrays.stream(finding.terms())
                .mapToObj(inquiry.plant().library()::get)
                .filter(Candidate::isHigherMonomial)
                .collect(Collectors.groupingBy(Candidate::equation));
        return IntStream.range(0, variables.names().size())
                .filter(v -> (v < variables.states().size() || v >= variables.size())
                        && isPositive(inquiry.signal(variables.names().get(v))
                                .readings()
                                .values()))
                .anyMatch(v -> powers.values().stream()
                        .map(terms -> terms.stream()
                                .map(Candidate::formula)
                                .filter(it -> it.uses(v))
                                .toList())
                        .anyMatch(terms -> terms.size() > 1
                                && terms.stream()
                                        .anyMatch(it ->
                                                !it.derivative(v).derivative(v).isZero())));
    }

    /** Noise takes a reading of something that has run out a little below zero. */
    private static boolean isPositive(double[] values) {
        return Statistics.quantile(values, 0.02) > -0.02 * Statistics.quantile(values, 0.98);
    }
}
