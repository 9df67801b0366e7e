package io.odestream.solver.internal.streaming.supervision;

import io.odestream.solver.data.BadInputException;
import io.odestream.solver.data.UnfitSettingsException;
import io.odestream.solver.internal.estimation.horizon.HorizonSolver;
import io.odestream.solver.internal.identification.discovery.Roster;
import io.odestream.solver.internal.identification.discovery.Work;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.results.baselines.FormerBaseline;
import io.odestream.solver.internal.results.baselines.OpenMismatch;
import io.odestream.solver.internal.results.baselines.Recovery;
import io.odestream.solver.internal.results.reporting.AlertWording;
import io.odestream.solver.internal.results.reporting.TraceAssembly;
import io.odestream.solver.internal.storage.codec.TermTable;
import io.odestream.solver.internal.storage.stored.StoredIdentifier.StoredEquations;
import io.odestream.solver.internal.streaming.intake.Follower;
import io.odestream.solver.internal.streaming.intake.Intake;
import io.odestream.solver.internal.streaming.online.Lifecycle;
import io.odestream.solver.internal.streaming.online.StageView;
import io.odestream.solver.internal.streaming.paper.PaperFollower;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Effort;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Phase;
import io.odestream.solver.model.Relation;
import io.odestream.solver.model.Trace;
import io.odestream.solver.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps a {@link Follower} for the signals that are enrolled, and advances it when it is due. */
final class EquationTrack {
    /** Samples before the signals are first looked at; while they do not suit, they are again at every doubling. */
    private static final int FIRST_LOOK = 32;

    /** Steps are at least so many samples apart, however those are timed, unless the user has set the stride. */
    private static final int FEWEST_BETWEEN = 8;

    private final Settings settings;
    private final Intake intake;
    private final Function<Plant, HorizonSolver> solvers;
    private final Enrolment enrolment;
    private final EquationRecovery recovery;
    private final Work work = new Work();
    private final Set<String> setAside = new TreeSet<>();
    private Roster roster;
    private @Nullable Following following;
    private long samples;
    private long steppedAt;
    private double dueAt;

    /** Whether a user has accepted the plant's behaviour, which overrules a baseline in the settings. */
    private boolean accepted;

    private Lookback lookback;

    /** That of the last step, until {@link #leaveScene()}. It is not stored. */
    private @Nullable Scene scene;

    private record Following(Plant plant, Follower follower) {}

    EquationTrack(
            Settings settings,
            Intake intake,
            Function<Plant, HorizonSolver> solvers,
            Supplier<List<Relation>> relations,
            StoredEquations stored) {
        this.settings = settings;
        this.intake = intake;
        this.solvers = solvers;
        samples = stored.samples();
        steppedAt = stored.steppedAt();
        dueAt = stored.dueAt();
        setAside.addAll(stored.setAside());
        accepted = stored.accepted();
        lookback = Lookback.of(stored.lookback());
        enrolment = new Enrolment(settings, intake, relations);
        recovery = new EquationRecovery(
                intake, stored.formers() == null ? null : FormerTrack.of(stored.formers(), settings, this::lifecycle));
        roster = new Roster(stored.states(), stored.inputs(), stored.leftOut());
        if (!roster.states().isEmpty()) {
            Following resumed = follow(roster);
            TermTable table = TermTable.of(stored.candidates(), resumed.plant.library());
            if (resumed.follower instanceof Lifecycle lifecycle && stored.stage() != null) {
                lifecycle.resume(stored.stage(), table);
            } else if (resumed.follower instanceof PaperFollower paper && stored.pursuit() != null) {
                paper.resume(stored.pursuit(), table);
            }
            following = resumed;
        }
    }

    StoredEquations stored() {
        Follower follower = following == null ? null : following.follower;
        return new StoredEquations(
                samples,
                steppedAt,
                dueAt,
                roster.states(),
                roster.inputs(),
                roster.leftOut(),
                List.copyOf(setAside),
                following == null ? List.of() : TermTable.names(following.plant.library()),
                follower instanceof Lifecycle lifecycle ? lifecycle.stored() : null,
                follower instanceof PaperFollower paper ? paper.stored() : null,
                accepted,
                recovery.stored(),
                lookback.stored());
    }

    /** Counts a sample, and returns the events of the step that it makes due, if it does. */
    EquationNews advance(double now) {
        samples++;
        if (samples % (Enrolment.GLIMPSE / 4) == 0) {
            enrolment.trim(roster);
        }
        boolean due = following == null
                ? samples >= FIRST_LOOK && Long.bitCount(samples) == 1
                : now > dueAt
                        && (samples - steppedAt >= FEWEST_BETWEEN
                                || settings.tuning().stride() != null);
        if (!due) {
            return recovery.isDue(now) ? checkFormers(now) : EquationNews.NONE;
        }
        return enrolAndStep(now);
    }

    private EquationNews enrolAndStep(double now) {
        steppedAt = samples;
        // Should the step throw, the next is not tried at every sample.
        dueAt = now + Math.max(0, now - (following == null ? now : held().start())) / 4;
        try {
            Model obstacle = trust() == null && !isSettled() ? enrol() : null;
            return obstacle != null
                    ? new EquationNews(List.of(new ModelUpdate(now, Phase.LEARNING, 0, obstacle)), null)
                    : step(now);
        } catch (BadInputException e) {
            throw new UnfitSettingsException(e);
        }
    }

    /** The published method keeps its signals once it has screened their terms. */
    private boolean isSettled() {
        return following != null && following.follower instanceof PaperFollower paper && paper.stored() != null;
    }

    /** Follows the signals that suit now; if none do, returns the model that says why. */
    private @Nullable Model enrol() {
        Model obstacle = enrolment.obstacle();
        if (obstacle != null) {
            return obstacle;
        }
        Roster chosen = enrolment.choose(roster, setAside);
        if (following == null
                || !chosen.states().equals(roster.states())
                || !chosen.inputs().equals(roster.inputs())) {
            following = null;
            roster = new Roster(List.of(), List.of(), Map.of());
            following = chosen.states().isEmpty() ? null : follow(chosen);
        }
        roster = chosen;
        return following == null ? chosen.tooWide(settings) : null;
    }

    private Following follow(Roster chosen) {
        Plant plant = chosen.plant(settings);
        return new Following(
                plant,
                settings.method() == Settings.Method.PAPER
                        ? new PaperFollower(plant, solvers.apply(plant), work)
                        : lifecycle(plant));
    }

    private Lifecycle lifecycle(Plant plant) {
        Lifecycle lifecycle = new Lifecycle(plant, solvers, work);
        if (accepted) {
            lifecycle.disregardStatedBaseline();
        }
        return lifecycle;
    }

    private @Nullable Lifecycle lifecycle() {
        return following != null && following.follower instanceof Lifecycle it ? it : null;
    }

    private EquationNews step(double now) {
        Run held = held();
        Scene stood = look(held);
        Follower.Step step = Objects.requireNonNull(following).follower.advance(held, now);
        Lifecycle lifecycle = lifecycle();
        EquationRecovery.Comeback back =
                stood == null || lifecycle == null ? null : review(stood, lifecycle, step, now);
        if (back != null) {
            return reinstate(back, now);
        }
        setAside.addAll(step.setAside());
        dueAt = step.setAside().isEmpty() ? step.dueAt() : now;
        intake.forgetBefore(step.keepFrom());
        return new EquationNews(
                step.events().stream()
                        .map(event -> event instanceof ModelUpdate update
                                ? new ModelUpdate(
                                        now, update.phase(), update.horizon(), roster.annotated(update.model()))
                                : event)
                        .toList(),
                null);
    }

    private @Nullable Scene look(Run held) {
        Lifecycle lifecycle = lifecycle();
        StageView view = lifecycle == null ? null : lifecycle.view();
        return view == null
                ? null
                : new Scene(Objects.requireNonNull(following).plant.variables(), held, lookback, view, view, false);
    }

    /** Keeps what a step leaves behind, and returns the recovery if that is what it has found. */
    private EquationRecovery.@Nullable Comeback review(
            Scene stood, Lifecycle lifecycle, Follower.Step step, double now) {
        StageView before = stood.before();
        StageView after = lifecycle.view();
        Alert outcome = step.events().stream()
                .flatMap(event -> event instanceof Alert alert && AlertWording.confirmsAChange(alert)
                        ? Stream.of(alert)
                        : Stream.empty())
                .findFirst()
                .orElse(null);
        scene = outcome == null || before.isExamining()
                ? stood
                : stood.showing(
                        before.horizon() > 0
                                ? before.baseline()
                                : Objects.requireNonNullElse(after.statedBaseline(), before),
                        false);
        if (after.horizon() > 0) {
            lookback = lookback.plus(stood.variables(), stood.held(), step.keepFrom(), after.horizon());
        }
        return recovery.afterStep(roster, stood, lifecycle, outcome, now);
    }

    private EquationNews checkFormers(double now) {
        Lifecycle lifecycle = lifecycle();
        return reinstate(recovery.check(lifecycle == null || trust() == null ? null : lifecycle.view(), now), now);
    }

    /** The return to former equations that a relation's change may be, while there are no others to judge by. */
    EquationNews explaining(Alert change) {
        return trust() == null ? reinstate(recovery.explaining(change), change.time()) : EquationNews.NONE;
    }

    /** Whether former equations explain the readings since a relation broke, while there are no others to judge by. */
    boolean mayExplain(Alert warning) {
        return trust() == null && recovery.mayExplain(warning);
    }

    private EquationNews reinstate(EquationRecovery.@Nullable Comeback back, double now) {
        if (back == null) {
            return EquationNews.NONE;
        }
        StageView view = back.match().model();
        Plant plant = back.track().equations().plant();
        Lifecycle lifecycle = lifecycle(plant);
        Model model = recovery.reinstate(back, lifecycle, now);
        scene = new Scene(
                plant.variables(),
                back.track().held(intake),
                scene == null ? lookback : scene.lookback(),
                view,
                view,
                true);
        roster = back.track().roster();
        setAside.removeAll(roster.states());
        following = new Following(plant, lifecycle);
        dueAt = lifecycle.resumeAt(now);
        return new EquationNews(
                List.of(new ModelUpdate(now, Phase.TRACKING, view.horizon(), roster.annotated(model))),
                new Recovery(back.onset(), roster.states(), back.match().leftAt(), back.left(), view.equations()));
    }

    void forgetBaselines(Predicate<FormerBaseline<?>> which) {
        recovery.forget(which);
    }

    /** The mismatch that is being examined, or null. */
    @Nullable
    OpenMismatch mismatch(double now) {
        Lifecycle lifecycle = lifecycle();
        if (lifecycle == null || !lifecycle.view().isExamining()) {
            return null;
        }
        return new EquationMismatch(lifecycle.view(), Objects.requireNonNull(scene()), recovery.equations(), now);
    }

    /** That of the last step, or else the equations and the readings as they are; null if no equations are sought. */
    @Nullable
    Scene scene() {
        return scene != null || following == null ? scene : look(held());
    }

    void leaveScene() {
        scene = null;
    }

    /** Takes the plant as it is now for the baseline. */
    void acceptBaseline() {
        accepted = true;
        Lifecycle lifecycle = lifecycle();
        if (lifecycle != null) {
            lifecycle.acceptBaseline();
        }
    }

    /** Goes on at a time after a pause. The trajectory must not join the readings from before it, so the states' are let go of. */
    void resumeAt(double time) {
        Lifecycle lifecycle = lifecycle();
        recovery.resumeAt(time);
        if (lifecycle != null && trust() != null) {
            if (!lifecycle.view().areLaws()) {
                Run held = held();
                lookback = lookback.plus(
                        Objects.requireNonNull(following).plant.variables(),
                        held,
                        Math.nextUp(held.end()),
                        lifecycle.view().horizon());
                roster.states().forEach(state -> intake.discard(state, Double.NEGATIVE_INFINITY, time));
            }
            dueAt = lifecycle.resumeAt(time);
        }
    }

    private Run held() {
        return intake.run(Objects.requireNonNull(following).plant.variables());
    }

    /** Whether exact equations explain a signal both before and since a time. */
    boolean explains(String signal, double since) {
        try {
            return following != null && following.follower.explains(held(), signal, since);
        } catch (BadInputException aRequiredTermIsSingularHere) {
            return false;
        }
    }

    boolean takesUp(Alert warning) {
        return following != null && following.follower.takesUp(warning);
    }

    boolean isNaming() {
        return following != null && following.follower.isNaming();
    }

    Follower.@Nullable Trust trust() {
        return following == null ? null : following.follower.trust();
    }

    List<Follower.Distrust> faults() {
        return following == null ? List.of() : following.follower.faults();
    }

    Roster roster() {
        return roster;
    }

    /** Of every signal; those in the equations first. */
    List<Trace> traces() {
        List<Trace> fitted = following == null ? List.of() : following.follower.traces(held());
        Stream<Trace> others = intake.names().stream()
                .filter(name ->
                        fitted.stream().noneMatch(trace -> trace.signal().equals(name)))
                .sorted()
                .map(name -> TraceAssembly.measured(name, settings.inputs().contains(name), intake.series(name)));
        return Stream.concat(fitted.stream(), others).toList();
    }

    long samples() {
        return samples;
    }

    Effort effort() {
        return work.effort();
    }
}
