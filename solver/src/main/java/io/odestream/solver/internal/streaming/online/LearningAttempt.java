package io.odestream.solver.internal.streaming.online;

import static io.odestream.solver.internal.streaming.online.LearningSchedule.FEWEST_HORIZONS;
import static io.odestream.solver.internal.streaming.online.LearningSchedule.GROWTH;
import static io.odestream.solver.internal.streaming.online.LearningSchedule.MANY_READINGS;
import static io.odestream.solver.internal.streaming.online.LearningSchedule.MOST_BACK_OFF;
import static io.odestream.solver.internal.streaming.online.LearningSchedule.MOST_HORIZONS;

import io.odestream.solver.internal.identification.discovery.Advice;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.identification.discovery.Means;
import io.odestream.solver.internal.identification.discovery.Predictability;
import io.odestream.solver.internal.identification.discovery.Roster;
import io.odestream.solver.internal.identification.discovery.Triage;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.SignalProfile;
import io.odestream.solver.internal.results.reporting.ModelAssembly;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Status;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One step of {@link Learning}.
 *
 * @param data the held readings that are to be searched
 */
record LearningAttempt(Learning last, Context context, Run held, Dataset data, double now) {
    private static final String PROVISIONAL = "These equations are provisional until more data confirm them.";
    private static final String TOO_EARLY = "Too little of the plant's movement has been seen yet.";

    Move move() {
        return ifUninformative().or(this::tried).orElseGet(this::waitForMore);
    }

    private Optional<Move> ifUninformative() {
        return Optional.ofNullable(Advice.whyUninformative(data)).map(obstacle -> {
            Series busiest = data.busiest();
            double from = busiest.size() > 2 * MANY_READINGS
                    ? busiest.times()[busiest.size() - 2 * MANY_READINGS]
                    : last.keepFrom();
            Model none = busiest.size() < Roster.STILL_READINGS
                    ? empty(Status.LEARNING, TOO_EARLY)
                    : empty(Status.UNINFORMATIVE, obstacle);
            return Move.keepLearning(
                    last.afresh(from, now + GROWTH * Math.max(span(), SignalProfile.timeRead(busiest))), now, 0, none);
        });
    }

    /** A search gets work in proportion to its promise, and none is made while it could only fail. */
    private Optional<Move> tried() {
        Predictability outlook = Predictability.of(data);
        if (!outlook.lacking().isEmpty()) {
            return hasEnough() ? Optional.of(unpredictable(outlook.lacking())) : Optional.empty();
        }
        return searched(() -> context.expecting(last.strict()).means().share(outlook.promise()));
    }

    private Move unpredictable(List<String> lacking) {
        boolean settled = isSettled(data, span());
        int failures = last.failed() + 1;
        double untilSettled = Proposal.horizonsNeeded(false) * data.horizon() - span();
        double due = now
                + Math.min(
                        GROWTH * span() * backOff(failures),
                        settled ? Double.POSITIVE_INFINITY : untilSettled + GROWTH * span());
        Move move = Move.keepLearning(
                new Learning(from(data, due), due, new int[0], "", 0, failures, last.strict()),
                now,
                data.horizon(),
                empty(settled ? Status.POOR_FIT : Status.LEARNING, Advice.unpredictable(data, lacking)));
        return settled ? settingAside(move, () -> Triage.setAside(data, lacking, context.means())) : move;
    }

    private Optional<Move> searched(Supplier<Means> means) {
        TextbookLearning textbook = new TextbookLearning(this, means);
        LawLearning laws = new LawLearning(this, means);
        if (!hasEnough() && !laws.hasAnsweredOften()) {
            return Optional.empty();
        } else if (!context.plant().library().isTextbook()) {
            return laws.move(null);
        }
        return textbook.search()
                .flatMap(fit -> laws.move(fit)
                        .or(() -> Optional.of(fit)
                                .filter(it -> hasEnough())
                                .map(textbook::proposal)
                                .map(this::weigh)));
    }

    private Move waitForMore() {
        return Move.keepLearning(
                last.afresh(Math.max(last.keepFrom(), now - MOST_HORIZONS * data.horizon()), now + GROWTH * span()),
                now,
                data.horizon(),
                empty(
                        last.strict() ? Status.POOR_FIT : Status.LEARNING,
                        horizons() < FEWEST_HORIZONS ? TOO_EARLY : Advice.NO_OVERLAP));
    }

    /** Tracks equations on which enough searches agree, and otherwise shows them and sets the next search. */
    Move weigh(Proposal proposal) {
        boolean converged = proposal.model().status() == Status.CONVERGED;
        boolean trusted = converged && (proposal.exact() || !last.strict());
        int agreement = !trusted ? 0 : proposal.agreesWith(last) ? last.agreed() + 1 : 1;
        if (agreement >= proposal.agreementNeeded()) {
            return proposal.converge().get();
        }
        boolean settled = !trusted && isSettled(proposal.data(), proposal.span());
        int failures = !trusted && proposal.hopeless() ? last.failed() + 1 : 0;
        double due = now
                + Math.min(GROWTH * proposal.span(), trusted ? proposal.horizon() : proposal.span())
                        * backOff(failures);
        Model shown = !settled
                ? provisional(proposal.model())
                : converged
                        ? ModelAssembly.restated(proposal.model(), Status.POOR_FIT, Examining.BEYOND_THE_LIBRARY)
                        : proposal.model();
        Move move = Move.keepLearning(
                new Learning(
                        from(proposal.data(), due),
                        due,
                        proposal.terms(),
                        proposal.forms(),
                        agreement,
                        failures,
                        last.strict()),
                now,
                proposal.horizon(),
                shown);
        return settled ? settingAside(move, proposal.setAside()) : move;
    }

    private Move settingAside(Move learning, Supplier<List<String>> triage) {
        List<String> states = last.strict() ? List.of() : triage.get();
        return states.isEmpty() ? learning : Move.setAside(learning, states);
    }

    /** Whether a failure on so much of some data is a verdict, rather than early days. */
    boolean isSettled(Dataset searched, double span) {
        return last.strict() || span >= Proposal.horizonsNeeded(false) * searched.horizon();
    }

    static Model provisional(Model model) {
        return ModelAssembly.restated(model, Status.LEARNING, PROVISIONAL);
    }

    /** The readings from the middle of some data on. */
    Run newerHalf(Dataset of) {
        return held.between(middle(of), Double.POSITIVE_INFINITY);
    }

    double middle(Dataset of) {
        return (of.run().start() + now) / 2;
    }

    /** The baseline that the user has stated, while the plant has had no other. */
    @Nullable
    Model stated() {
        return last.strict() ? null : context.stated();
    }

    double horizons() {
        return span() / data.horizon();
    }

    /** Whether there will be about a horizon of data by the next look. */
    private boolean hasEnough() {
        return horizons() >= 0.75 || data.busiest().size() >= MANY_READINGS;
    }

    private static double from(Dataset searched, double due) {
        return Math.max(searched.run().start(), due - MOST_HORIZONS * searched.horizon());
    }

    private static int backOff(int failures) {
        return 1 << Math.min(failures, MOST_BACK_OFF);
    }

    private double span() {
        return data.survey().spacing() * data.busiest().size();
    }

    private Model empty(Status status, String note) {
        return ModelAssembly.empty(context.plant().settings(), status, note);
    }
}
