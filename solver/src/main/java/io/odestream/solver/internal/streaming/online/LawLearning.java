package io.odestream.solver.internal.streaming.online;

import static io.odestream.solver.internal.streaming.online.LearningSchedule.FEWEST_HORIZONS;
import static io.odestream.solver.internal.streaming.online.LearningSchedule.GROWTH;
import static io.odestream.solver.internal.streaming.online.LearningSchedule.LAW_HORIZONS;

import io.odestream.solver.internal.algebra.terms.Library;
import io.odestream.solver.internal.identification.constants.Collocations;
import io.odestream.solver.internal.identification.discovery.Advice;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.identification.discovery.Means;
import io.odestream.solver.internal.identification.discovery.TextbookFit;
import io.odestream.solver.internal.identification.hypotheses.Hypotheses;
import io.odestream.solver.internal.identification.laws.Explanation;
import io.odestream.solver.internal.identification.laws.Inquiry;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.mesh.Stretch;
import io.odestream.solver.internal.streaming.monitoring.FalseAlertBudget;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Term;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The part of a {@link LearningAttempt} that concerns equations beyond the textbook form. */
record LawLearning(LearningAttempt attempt, Supplier<Means> means) {
    /**
     * Whether the readings span a few horizons of the states' responses. A driven plant's period is that of its inputs, which
     * may move far more seldom than it takes to answer them.
     */
    boolean hasAnsweredOften() {
        Dataset data = attempt.data();
        double span = data.run().end() - data.run().start();
        return span >= FEWEST_HORIZONS * LawMonitor.READINGS * data.survey().spacing()
                && responses(data)
                        .filter(it -> it.merit().exact()
                                && span >= (1 - GROWTH) * FEWEST_HORIZONS * LAW_HORIZONS * LawMonitor.horizon(it, data))
                        .isPresent();
    }

    /**
     * The move; none if the textbook form is the one to go on with.
     *
     * @param fit in the textbook form; null if the library is not in that form
     */
    Optional<Move> move(@Nullable TextbookFit fit) {

        Inquiry inquiry = Inquiry.of(fit == null ? attempt.data() : readingsOf(fit), Double.NEGATIVE_INFINITY);
        return (fit == null ? Hypotheses.best(inquiry, means.get()) : insteadOf(fit, inquiry))
                .map(found -> !found.merit().exact() && hasChanged(inquiry.data())
                        ? withoutTheOlderHalf(found, inquiry)
                        : attempt.weigh(proposal(found, inquiry)));
    }

    /** All the readings since a fit's first, unthinned. */
    private Dataset readingsOf(TextbookFit fit) {
        Dataset all = attempt.data();
        double start = fit.data().run().start();
        return start > all.run().start() + all.horizon() / 2
                ? Dataset.of(all.plant(), attempt.held().between(start, Double.POSITIVE_INFINITY))
                : all;
    }

    /** Better equations, or else the fit itself as a law if it is to be compared with a stated one. */
    private Optional<Explanation> insteadOf(TextbookFit fit, Inquiry inquiry) {
        return Hypotheses.betterThan(fit, inquiry, means.get())
                .filter(it -> it.converged() || fit.converged())
                .or(() -> Optional.ofNullable(attempt.stated())
                        .filter(it -> !Library.isTextbook(it))
                        .map(it -> Explanation.of(Collocations.law(inquiry, fit))));
    }

    /** Whether the newer half of some readings alone has responses that leave only noise. */
    private boolean hasChanged(Dataset data) {
        Dataset newer = Dataset.of(data.plant(), attempt.newerHalf(data));
        return Advice.whyUninformative(newer) == null
                && newer.samples() >= LawMonitor.READINGS * newer.run().states().size()
                && responses(newer).filter(it -> it.merit().explainsAll()).isPresent();
    }

    private Optional<Explanation> responses(Dataset data) {
        return Hypotheses.responses(Inquiry.of(data, Double.NEGATIVE_INFINITY), means.get())
                .filter(Explanation::converged);
    }

    private Move withoutTheOlderHalf(Explanation found, Inquiry inquiry) {
        return Move.keepLearning(
                attempt.last().afresh(attempt.middle(inquiry.data()), attempt.now()),
                attempt.now(),
                attempt.data().horizon(),
                LearningAttempt.provisional(found.model(inquiry)));
    }

    private Proposal proposal(Explanation found, Inquiry inquiry) {
        Dataset data = inquiry.data();
        Model model = found.model(inquiry);
        boolean exact = found.merit().exact();
        double horizon = LawMonitor.horizon(found, data);
        double span = inquiry.stretches().stream().mapToDouble(Stretch::length).sum();
        double needed = Proposal.horizonsNeeded(exact) * Math.min(data.horizon(), LAW_HORIZONS * horizon);
        return new Proposal(
                model,
                exact,
                new int[0],
                exact ? forms(model) : "",
                attempt.isSettled(data, span),
                data,
                span,
                horizon,
                span >= needed ? 2 : Integer.MAX_VALUE,
                () -> converge(found, inquiry, model),
                List::of);
    }

    /** Without the constant terms, which a wandering load brings and takes away. */
    static String forms(Model model) {
        return model.equations().stream()
                .map(it -> it.order() + " "
                        + it.terms().stream()
                                .map(Term::form)
                                .filter(form -> !form.equals("1"))
                                .sorted()
                                .toList())
                .toList()
                .toString();
    }

    /** With a baseline that the user has stated, it first says how the plant differs from that. */
    private Move converge(Explanation found, Inquiry inquiry, Model model) {
        Plant plant = attempt.context().plant();
        Model stated = attempt.stated();
        double now = attempt.now();
        Model baseline = stated == null ? model : StatedTerms.spelledLike(model, stated);
        ModelChange change = ModelChange.between(
                baseline, model, plant.settings().alerting().minChange(), FalseAlertBudget.alarm(plant, 1));
        boolean differs = change.difference().kind() != Alert.Kind.ALL_CLEAR;
        return Move.of(
                Transition.CONVERGE,
                LawTracking.begin(LawMonitor.of(found, inquiry, differs ? model : baseline), model, now),
                differs ? LawTracking.announced(change, inquiry.data().run().start(), now) : List.of(),
                now);
    }
}
