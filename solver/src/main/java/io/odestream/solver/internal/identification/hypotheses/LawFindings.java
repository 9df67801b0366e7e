package io.odestream.solver.internal.identification.hypotheses;

import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.identification.discovery.Roster;
import io.odestream.solver.internal.identification.laws.Belief;
import io.odestream.solver.internal.identification.laws.Explanation;
import io.odestream.solver.internal.identification.laws.FittedLaw;
import io.odestream.solver.internal.identification.laws.Inquiry;
import io.odestream.solver.internal.results.reporting.ModelAssembly;
import io.odestream.solver.internal.results.reporting.TraceAssembly;
import io.odestream.solver.model.Findings;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Phase;
import io.odestream.solver.model.Status;
import io.odestream.solver.model.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** What a discovery shows of equations beyond the textbook form. */
final class LawFindings {
    /** The parts of the record that each have coefficients of their own in the history. */
    private static final int PARTS = 6;

    private LawFindings() {}

    /** @param first the first run alone */
    static Findings of(Explanation explanation, Inquiry all, Inquiry first, Roster roster) {
        Model model = explanation.model(all);
        Stream<Trace> states = explanation.laws().stream()
                .map(it -> it.law().trial(first))
                .filter(Objects::nonNull)
                .flatMap(trial -> trial.traces().get().stream());
        Stream<Trace> inputs = all.variables().inputs().stream()
                .map(name ->
                        TraceAssembly.measured(name, true, first.signal(name).readings()));
        return new Findings(
                roster.annotated(model),
                Stream.concat(states, inputs).toList(),
                history(explanation, first, model.status()));
    }

    private static List<ModelUpdate> history(Explanation explanation, Inquiry inquiry, Status status) {
        Dataset data = inquiry.data();
        double length = (data.run().end() - data.run().start()) / PARTS;
        List<ModelUpdate> updates = new ArrayList<>();
        for (int part = 1; part <= PARTS; part++) {
            double end = data.run().start() + part * length;
            Inquiry alone = inquiry.between(end - length, end);
            List<Model> models = explanation.laws().stream()
                    .flatMap(it -> alone(it, alone).stream())
                    .toList();
            if (models.size() == explanation.laws().size()) {
                updates.add(new ModelUpdate(
                        end,
                        Phase.LEARNING,
                        length,
                        ModelAssembly.withNotes(Explanation.merged(inquiry.variables(), models), status, List.of())));
            }
        }
        return updates;
    }

    /** What one part cannot tell stays within the range that all the parts together would leave, were each as weak. */
    private static Optional<Model> alone(FittedLaw fitted, Inquiry part) {
        return Optional.ofNullable(fitted.law().trial(part))
                .map(trial -> new Belief(fitted.law(), fitted.covariance())
                        .faded(PARTS * PARTS)
                        .after(trial.evidence())
                        .model());
    }
}
