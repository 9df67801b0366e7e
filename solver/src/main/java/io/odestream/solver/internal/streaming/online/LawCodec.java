package io.odestream.solver.internal.streaming.online;

import io.odestream.solver.internal.identification.constants.CollocatedLaw;
import io.odestream.solver.internal.identification.laws.Belief;
import io.odestream.solver.internal.identification.laws.DenoisedLaw;
import io.odestream.solver.internal.identification.laws.Law;
import io.odestream.solver.internal.identification.responses.ResponseLaw;
import io.odestream.solver.internal.preparation.waveforms.Denoising;
import io.odestream.solver.internal.storage.codec.FitCodec;
import io.odestream.solver.internal.storage.codec.ModelCodec;
import io.odestream.solver.internal.storage.stored.StoredLaw;
import io.odestream.solver.internal.storage.stored.StoredLawStage;
import io.odestream.solver.internal.storage.stored.StoredLawStage.StoredLawMismatch;
import io.odestream.solver.internal.storage.stored.StoredLawStage.StoredLawTracking;
import io.odestream.solver.internal.storage.stored.StoredLawStage.StoredWatchedLaw;
import io.odestream.solver.model.Model;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Stores the stages of laws. */
final class LawCodec {
    private LawCodec() {}

    static StoredLawStage store(LawStage stage) {
        LawMonitor monitor = stage.monitor();
        return new StoredLawStage(
                ModelCodec.map(monitor.laws(), LawCodec::store),
                ModelCodec.map(monitor.origin(), LawCodec::store),
                ModelCodec.store(monitor.baseline()),
                FitCodec.store(monitor.survey()),
                monitor.ground().lowest(),
                monitor.ground().highest(),
                monitor.horizon(),
                ModelCodec.store(stage.model()),
                stage.dueAt(),
                stage instanceof LawTracking it
                        ? new StoredLawTracking(it.readUntil(), it.publishedAt(), it.easyAt(), it.restartedAt())
                        : null,
                stage instanceof LawExamining it
                        ? new StoredLawMismatch(
                                it.surprise().state(),
                                it.surprise().strength(),
                                it.onset(),
                                it.alarm(),
                                it.previous(),
                                it.rounds(),
                                it.unexplained(),
                                it.roundAt())
                        : null);
    }

    private static StoredWatchedLaw store(WatchedLaw it) {
        return new StoredWatchedLaw(
                it.belief().law().stored(),
                it.belief().covariance(),
                it.exact(),
                it.undisturbed(),
                it.inflation(),
                it.power(),
                it.deviance());
    }

    static LawStage load(StoredLawStage stage) {
        LawMonitor monitor = new LawMonitor(
                ModelCodec.map(stage.laws(), LawCodec::load),
                ModelCodec.map(stage.origin(), LawCodec::load),
                ModelCodec.load(stage.baseline()),
                FitCodec.load(stage.survey()),
                new Ground(stage.lowest(), stage.highest()),
                stage.horizon());
        Model model = ModelCodec.load(stage.model());
        StoredLawTracking tracking = stage.tracking();
        if (tracking != null) {
            return new LawTracking(
                    monitor,
                    model,
                    tracking.readUntil(),
                    tracking.publishedAt(),
                    tracking.easyAt(),
                    tracking.restartedAt(),
                    stage.dueAt());
        }
        StoredLawMismatch it = Objects.requireNonNull(stage.mismatch());
        return new LawExamining(
                monitor,
                model,
                new LawMonitor.Surprise(it.state(), it.strength()),
                it.onset(),
                it.alarm(),
                it.previous(),
                it.rounds(),
                it.unexplained(),
                it.roundAt(),
                stage.dueAt());
    }

    private static WatchedLaw load(StoredWatchedLaw it) {
        return new WatchedLaw(
                new Belief(law(it.law()), it.covariance()),
                it.exact(),
                it.undisturbed(),
                it.inflation(),
                it.power(),
                it.deviance());
    }

    private static Law law(StoredLaw law) {
        Law plain = law.response() != null
                ? ResponseLaw.of(law.response())
                : CollocatedLaw.of(Objects.requireNonNull(law.collocated()));
        Map<String, Denoising.Recipe> recipes = new TreeMap<>();
        law.denoised().forEach(it -> recipes.put(it.input(), new Denoising.Recipe(it.noise(), it.neighbours())));
        return recipes.isEmpty() ? plain : new DenoisedLaw(plain, recipes);
    }
}
