package io.odestream.solver.internal.streaming.online;

import io.odestream.solver.internal.algebra.terms.Library;
import io.odestream.solver.internal.identification.constants.Collocations;
import io.odestream.solver.internal.identification.discovery.Advice;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.identification.discovery.TextbookFit;
import io.odestream.solver.internal.identification.hypotheses.Hypotheses;
import io.odestream.solver.internal.identification.laws.Explanation;
import io.odestream.solver.internal.identification.laws.Inquiry;
import io.odestream.solver.internal.identification.laws.Means;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.mesh.Stretch;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.results.reporting.Models;
import io.odestream.solver.internal.streaming.monitoring.Monitor;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Status;
import io.odestream.solver.model.Term;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One step of {@link Learning} for a plant that equations beyond the textbook form explain better. */
record LawLearning(Learning last, Context context, double now) {
    /** A law's horizon is short beside the plant's period, so it needs this many times as many to be trusted. */
    private static final double SHORTER = 2;

    /**
     * Whether the readings span a few horizons of the states' responses. A driven plant's period is that of its inputs, which
     * may move far more seldom than it takes to answer them.
     */
    boolean hasAnsweredOften(Dataset data) {
        double span = data.run().end() - data.run().start();
        return span
                        >= Learning.FEWEST_HORIZONS
                                * LawMonitor.READINGS
                                * data.survey().spacing()
                && Hypotheses.responses(Inquiry.of(data, Double.NEGATIVE_INFINITY), context.means())
                        .filter(it -> it.converged()
                                && it.merit().exact()
                                && span
                                        >= (1 - Learning.GROWTH)
                                                * Learning.FEWEST_HORIZONS
                                                * SHORTER
                                                * LawMonitor.horizon(it, data))
                        .isPresent();
    }

    /**
     * The move, or null if the textbook form is the one to go on with.
     *
     * @param finding in the textbook form; null if the library is not in that form
     */
    @Nullable
    Move move(Run held, Dataset data, @Nullable TextbookFit finding) {
        Means means = context.expecting(last.strict()).means();
        Model stated = last.strict() ? null : context.stated();
        boolean newerHalf =
                finding != null && finding.data().run().start() > data.run().start() + data.horizon() / 2;
        Inquiry inquiry = Inquiry.of(
                finding != null && newerHalf
                        ? Dataset.of(
                                context.plant(),
                                held.between(finding.data().run().start(), Double.POSITIVE_INFINITY))
                        : data,
                Double.NEGATIVE_INFINITY);
        Optional<Explanation> found = finding == null
                ? Hypotheses.best(inquiry, means)
                : Hypotheses.betterThan(finding, inquiry, means)
                        .filter(it -> it.converged() || finding.converged())
                        .or(() -> Optional.ofNullable(stated)
                                .filter(it -> !Library.isTextbook(it))
                                .map(it -> Explanation.of(Collocations.law(inquiry, finding))));
        if (found.isPresent() && !found.get().merit().exact() && hasChanged(held, inquiry.data())) {
            double middle = (inquiry.data().run().start() + now) / 2;
            Model model = Models.restated(found.get().model(inquiry), Status.LEARNING, Learning.PROVISIONAL);
            return Move.keepLearning(
                    new Learning(middle, now, new int[0], "", 0, 0, last.strict()), now, data.horizon(), model);
        }
        return found.map(it -> weigh(it, inquiry, stated)).orElse(null);
    }

    /** Whether the newer half of some readings alone has responses that leave only noise. */
    private boolean hasChanged(Run held, Dataset data) {
        Dataset newer =
                Dataset.of(context.plant(), held.between((data.run().start() + now) / 2, Double.POSITIVE_INFINITY));
        return Advice.whyUninformative(newer) == null
                && newer.samples() >= LawMonitor.READINGS * newer.run().states().size()
                && Hypotheses.responses(Inquiry.of(newer, Double.NEGATIVE_INFINITY), context.means())
                        .filter(it -> it.converged() && it.merit().explainsAll())
                        .isPresent();
    }

    private Move weigh(Explanation found, Inquiry inquiry, @Nullable Model stated) {
        Dataset data = inquiry.data();
        Model model = found.model(inquiry);
        boolean exact = found.merit().exact();
        double horizon = LawMonitor.horizon(found, data);
        double span = inquiry.stretches().stream().mapToDouble(Stretch::length).sum();
        double needed = (exact ? 1 : 2) * Learning.FEWEST_HORIZONS * Math.min(data.horizon(), SHORTER * horizon);
        boolean trusted = found.converged() && (exact || !last.strict());
        String forms = !trusted ? "" : exact ? forms(model) : "approximate";
        if (trusted && forms.equals(last.forms()) && span >= needed) {
            return converge(found, inquiry, model, stated);
        }
        boolean settled = !trusted && (last.strict() || span >= 2 * Learning.FEWEST_HORIZONS * data.horizon());
        int failures = settled ? last.failed() + 1 : 0;
        double due = now
                + Math.min(Learning.GROWTH * span, trusted ? horizon : span)
                        * (1 << Math.min(failures, Learning.MOST_BACK_OFF));
        double from = Math.max(data.run().start(), due - Learning.MOST_HORIZONS * data.horizon());
        Model shown = !settled
                ? Models.restated(model, Status.LEARNING, Learning.PROVISIONAL)
                : found.converged() ? Models.restated(model, Status.POOR_FIT, Examining.BEYOND_THE_LIBRARY) : model;
        return Move.keepLearning(
                new Learning(from, due, new int[0], forms, 0, failures, last.strict()), now, horizon, shown);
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
    private Move converge(Explanation found, Inquiry inquiry, Model model, @Nullable Model stated) {
        Plant plant = context.plant();
        Model baseline = stated == null ? model : StatedTerms.spelledLike(model, stated);
        ModelChange change = ModelChange.between(
                baseline, model, plant.settings().alerting().minChange(), Monitor.threshold(plant, 1));
        boolean differs = change.difference().kind() != Alert.Kind.ALL_CLEAR;
        return Move.of(
                Transition.CONVERGE,
                LawTracking.begin(LawMonitor.of(found, inquiry, differs ? model : baseline), model, now),
                differs ? LawTracking.announced(change, inquiry.data().run().start(), now) : List.of(),
                now);
    }
}
