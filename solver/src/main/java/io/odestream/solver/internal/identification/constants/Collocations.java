package io.odestream.solver.internal.identification.constants;

import io.odestream.solver.internal.algebra.evidence.Cholesky;
import io.odestream.solver.internal.algebra.evidence.Constraints;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.algebra.terms.TermSets;
import io.odestream.solver.internal.identification.criterion.Merit;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.identification.discovery.TextbookFit;
import io.odestream.solver.internal.identification.laws.FittedLaw;
import io.odestream.solver.internal.identification.laws.Inquiry;
import io.odestream.solver.internal.identification.laws.JointCovariance;
import io.odestream.solver.internal.identification.laws.Law;
import io.odestream.solver.internal.preparation.mesh.Stretch;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Statistics;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Note;
import io.odestream.solver.model.Term;
import io.odestream.solver.settings.Range;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes laws of the findings of the horizon search. */
public final class Collocations {
    private Collocations() {}

    /** Of a finding whose terms have no constants or memory. */
    public static FittedLaw law(Inquiry inquiry, TextbookFit finding) {
        return law(inquiry, Formulation.of(inquiry.plant().library(), Map.of(), written -> new double[0]), finding);
    }

    static FittedLaw law(Inquiry inquiry, Formulation library, TextbookFit finding) {
        CollocatedLaw law = bare(inquiry, library, finding);
        double[][] covariance = covariance(law, inquiry, finding);
        Model found = finding.model();
        Model bare = law.model(covariance);
        Iterator<Term> verdicts = JointCovariance.terms(found.equations()).iterator();
        List<Equation> equations = bare.equations().stream()
                .map(it -> new Equation(
                        it.state(),
                        it.order(),
                        it.terms().stream()
                                .map(term -> new Term(
                                        term.term(),
                                        term.coefficient(),
                                        term.stdError(),
                                        verdicts.next().stability(),
                                        term.form(),
                                        term.constants()))
                                .toList()))
                .toList();
        List<Note> notes = found.notes().stream()
                .filter(note -> !note.text().contains(DerivedInputs.MARK))
                .toList();
        return new FittedLaw(
                law,
                covariance,
                new Model(
                        found.status(),
                        equations,
                        bare.inputs(),
                        bare.inputShape(),
                        bare.covariance(),
                        found.state(),
                        found.fit(),
                        notes),
                merit(inquiry, finding, covariance.length));
    }

    static CollocatedLaw bare(Inquiry inquiry, Formulation library, TextbookFit finding) {
        Formulation terms = library.only(finding.terms());
        double[] coefficients = Arrays.stream(finding.terms())
                .mapToDouble(term -> finding.solved().coefficients()[term])
                .toArray();
        return new CollocatedLaw(
                terms,
                inquiry.settings().inputShape(),
                coefficients,
                Slopes.nudges(terms, inquiry),
                finding.solved().noise(),
                finding.data().survey(),
                finding.elementLength());
    }

    /** On the readings that a finding has kept. */
    static @Nullable Evidence evidence(CollocatedLaw law, Inquiry inquiry, TextbookFit finding) {
        List<Stretch> upsets = finding.data().upsets();
        Law.Trial trial = Slopes.of(
                law,
                inquiry,
                finding.data().run().states(),
                upsets,
                finding.solved().guess());
        return trial == null ? null : trial.evidence();
    }

    /** What is known of the coefficients, as limits on a step in a law's parameters. */
    static Constraints constraints(CollocatedLaw law, TextbookFit finding) {
        int[] terms = finding.terms();
        Constraints known = finding.solved().constraints();
        Map<Integer, Range> bounds = new TreeMap<>();
        for (int i = 0; i < terms.length; i++) {
            Range range = known.range(terms[i]);
            bounds.put(i, new Range(range.lower() - law.coefficients()[i], range.upper() - law.coefficients()[i]));
        }
        return new Constraints(
                bounds,
                known.equalities().stream()
                        .map(equality -> {
                            double[] weights = Arrays.copyOf(
                                    Arrays.stream(terms)
                                            .mapToDouble(term -> equality.weights()[term])
                                            .toArray(),
                                    terms.length + law.nudges().length);
                            return new Constraints.Equality(
                                    weights,
                                    equality.shortfall(TermSets.only(
                                            terms, finding.solved().coefficients())));
                        })
                        .toList());
    }

    /**
     * The finding's own covariance, which holds the constants fixed, and what their uncertainty adds. That is widened as
     * much as the finding has widened its own, for an approximation or for noisy inputs.
     */
    private static double[][] covariance(CollocatedLaw law, Inquiry inquiry, TextbookFit finding) {
        int count = law.coefficients().length;
        int size = count + law.nudges().length;
        double[][] stated = JointCovariance.of(finding.model());
        Evidence evidence = size == count ? null : evidence(law, inquiry, finding);
        double[][] joint = evidence == null
                ? new double[size][size]
                : evidence.fit(constraints(law, finding)).covariance();
        Cholesky constants = new Cholesky(joint, IntStream.range(count, size).toArray());
        double[][] added = new double[size][size];
        for (int i = 0; i < size; i++) {
            double[] share = constants.solve(Arrays.copyOfRange(joint[i], count, size));
            Arrays.setAll(added[i], j -> Cholesky.dot(share, Arrays.copyOfRange(joint[j], count, size)));
        }
        double widening = Math.max(
                1,
                Statistics.median(IntStream.range(0, count)
                        .filter(i -> joint[i][i] > added[i][i])
                        .mapToDouble(i -> stated[i][i] / (joint[i][i] - added[i][i]))
                        .toArray()));
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                added[i][j] = widening * added[i][j] + (i < count && j < count ? stated[i][j] : 0);
            }
        }
        return added;
    }

    /** On all the readings of the states, beside the inputs that were derived for the finding. */
    static Merit merit(Inquiry inquiry, TextbookFit finding, int parameters) {
        Run all = finding.data().run().withStates(inquiry.data().run().states());
        return finding.merit(
                new Dataset(finding.data().plant(), all, inquiry.data().survey()), parameters);
    }
}
