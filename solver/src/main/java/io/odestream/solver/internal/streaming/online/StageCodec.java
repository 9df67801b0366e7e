package io.odestream.solver.internal.streaming.online;

import static io.odestream.solver.internal.storage.codec.ModelCodec.map;

import io.odestream.solver.internal.storage.codec.FitCodec;
import io.odestream.solver.internal.storage.codec.ModelCodec;
import io.odestream.solver.internal.storage.codec.TermTable;
import io.odestream.solver.internal.storage.stored.StoredStage;
import io.odestream.solver.internal.storage.stored.StoredStage.StoredBaseline;
import io.odestream.solver.internal.storage.stored.StoredStage.StoredBrief;
import io.odestream.solver.internal.storage.stored.StoredStage.StoredCalibration;
import io.odestream.solver.internal.storage.stored.StoredStage.StoredExamining;
import io.odestream.solver.internal.storage.stored.StoredStage.StoredHorizon;
import io.odestream.solver.internal.storage.stored.StoredStage.StoredLearning;
import io.odestream.solver.internal.storage.stored.StoredStage.StoredMask;
import io.odestream.solver.internal.storage.stored.StoredStage.StoredMasks;
import io.odestream.solver.internal.storage.stored.StoredStage.StoredMismatch;
import io.odestream.solver.internal.storage.stored.StoredStage.StoredMonitor;
import io.odestream.solver.internal.storage.stored.StoredStage.StoredSetup;
import io.odestream.solver.internal.storage.stored.StoredStage.StoredSuspicion;
import io.odestream.solver.internal.storage.stored.StoredStage.StoredTracker;
import io.odestream.solver.internal.storage.stored.StoredStage.StoredTracking;
import io.odestream.solver.internal.streaming.monitoring.Baseline;
import io.odestream.solver.internal.streaming.monitoring.Calibration;
import io.odestream.solver.internal.streaming.monitoring.HorizonStatistics;
import io.odestream.solver.internal.streaming.monitoring.Monitor;
import io.odestream.solver.internal.streaming.monitoring.SensorMask;
import io.odestream.solver.internal.streaming.monitoring.SensorWatch;
import io.odestream.solver.internal.streaming.monitoring.Suspicion;
import io.odestream.solver.model.Alert;
import java.util.List;
import java.util.Objects;

/** Stores the stages. */
final class StageCodec {
    private StageCodec() {}

    static StoredStage store(Stage stage) {
        return new StoredStage(
                stage instanceof Learning it
                        ? new StoredLearning(
                                it.keepFrom(),
                                it.dueAt(),
                                it.terms(),
                                it.forms(),
                                it.agreed(),
                                it.failed(),
                                it.strict())
                        : null,
                stage instanceof Tracking it ? tracking(it) : null,
                stage instanceof Examining it ? examining(it) : null,
                stage instanceof LawStage it ? LawCodec.store(it) : null);
    }

    static Stage load(StoredStage stage, TermTable table) {
        StoredLearning it = stage.learning();
        if (stage.laws() != null) {
            return LawCodec.load(stage.laws());
        } else if (it != null) {
            return new Learning(
                    it.keepFrom(),
                    it.dueAt(),
                    table.known(it.terms()),
                    it.forms(),
                    it.agreed(),
                    it.failed(),
                    it.strict());
        }
        return stage.tracking() != null
                ? tracking(stage.tracking(), table)
                : examining(Objects.requireNonNull(stage.examining()), table);
    }

    private static StoredTracking tracking(Tracking it) {
        SensorWatch sensors = it.sensors();
        return new StoredTracking(
                estimator(it.estimator()),
                new StoredMasks(
                        sensors.until(),
                        map(
                                sensors.faults(),
                                mask -> new StoredMask(
                                        mask.signal(), mask.fault().name(), mask.from(), mask.to())),
                        sensors.loudness(),
                        sensors.unsettled()),
                monitor(it.monitor()),
                ModelCodec.store(it.model()),
                it.readUntil(),
                it.heldUntil(),
                it.dueAt());
    }

    private static Tracking tracking(StoredTracking it, TermTable table) {
        StoredMasks sensors = it.sensors();
        List<SensorMask> masks = sensors.faults().stream()
                .map(mask -> new SensorMask(mask.signal(), Alert.Fault.valueOf(mask.fault()), mask.from(), mask.to()))
                .filter(mask -> mask.fault() != Alert.Fault.SILENT)
                .toList();
        return new Tracking(
                estimator(it.tracker(), table),
                new SensorWatch(sensors.until(), masks, sensors.loudness(), sensors.unsettled()),
                monitor(it.monitor(), table),
                ModelCodec.load(it.model()),
                it.readUntil(),
                it.heldUntil(),
                it.dueAt());
    }

    private static StoredTracker estimator(HorizonEstimator it) {
        EstimatorSetup setup = it.setup();
        return new StoredTracker(
                new StoredSetup(
                        FitCodec.store(setup.survey()),
                        setup.terms(),
                        setup.usable(),
                        FitCodec.store(setup.noise()),
                        setup.undisturbed(),
                        setup.elementLength(),
                        setup.length(),
                        setup.stride(),
                        setup.review().from(),
                        setup.review().at()),
                FitCodec.store(it.horizon()),
                it.coefficients(),
                FitCodec.store(it.arrival()),
                it.until());
    }

    private static HorizonEstimator estimator(StoredTracker it, TermTable table) {
        StoredSetup setup = it.setup();
        return new HorizonEstimator(
                new EstimatorSetup(
                        FitCodec.load(setup.survey()),
                        table.terms(setup.terms()),
                        table.known(setup.usable()),
                        FitCodec.load(setup.noise()),
                        setup.undisturbed(),
                        setup.elementLength(),
                        setup.length(),
                        setup.stride(),
                        new Review(setup.reviewFrom(), setup.reviewAt())),
                FitCodec.load(it.horizon()),
                table.values(it.coefficients()),
                FitCodec.load(it.arrival(), table),
                it.until());
    }

    private static StoredMonitor monitor(Monitor it) {
        Baseline baseline = it.baseline();
        Calibration calibration = it.calibration();
        return new StoredMonitor(
                new StoredBaseline(
                        FitCodec.store(baseline.evidence()),
                        FitCodec.store(baseline.scores()),
                        baseline.scatter(),
                        baseline.bias(),
                        baseline.exact(),
                        baseline.unexplained(),
                        baseline.room()),
                new StoredCalibration(
                        calibration.inflation(), calibration.power(), calibration.peak(), calibration.horizons()),
                map(
                        it.recent(),
                        one -> new StoredHorizon(
                                FitCodec.store(one.evidence()),
                                FitCodec.store(one.scores()),
                                one.energy(),
                                one.count())));
    }

    private static Monitor monitor(StoredMonitor it, TermTable table) {
        StoredBaseline baseline = it.baseline();
        StoredCalibration calibration = it.calibration();
        return new Monitor(
                new Baseline(
                        FitCodec.load(baseline.evidence(), table),
                        FitCodec.load(baseline.scores(), table),
                        table.values(baseline.scatter()),
                        table.values(baseline.bias()),
                        baseline.exact(),
                        baseline.unexplained(),
                        baseline.room()),
                new Calibration(
                        calibration.inflation(), calibration.power(), calibration.peak(), calibration.horizons()),
                map(
                        it.recent(),
                        one -> new HorizonStatistics(
                                FitCodec.load(one.evidence(), table),
                                FitCodec.load(one.scores(), table),
                                one.energy(),
                                one.count())));
    }

    private static StoredExamining examining(Examining it) {
        Mismatch incident = it.mismatch();
        Suspicion suspicion = incident.suspicion();
        RoundSchedule rounds = it.rounds();
        Diagnosis.Brief brief = rounds.previous();
        return new StoredExamining(
                tracking(it.before()),
                new StoredMismatch(
                        new StoredSuspicion(
                                suspicion.strength(), suspicion.state(), suspicion.horizons(), suspicion.proven()),
                        incident.onset(),
                        incident.alarm(),
                        ModelCodec.store(incident.model())),
                rounds.from(),
                rounds.at(),
                brief == null
                        ? null
                        : new StoredBrief(
                                brief.kind().name(),
                                map(brief.added(), ModelCodec::store),
                                map(brief.removed(), ModelCodec::store),
                                map(brief.drifted(), ModelCodec::store),
                                map(brief.values(), ModelCodec::store)),
                rounds.held(),
                rounds.unexplained(),
                it.dueAt());
    }

    private static Examining examining(StoredExamining it, TermTable table) {
        StoredMismatch incident = it.incident();
        StoredSuspicion suspicion = incident.suspicion();
        StoredBrief brief = it.previous();
        return new Examining(
                tracking(it.before(), table),
                new Mismatch(
                        new Suspicion(
                                suspicion.strength(), suspicion.state(), suspicion.horizons(), suspicion.proven()),
                        incident.onset(),
                        incident.alarm(),
                        ModelCodec.load(incident.model())),
                new RoundSchedule(
                        it.keepFrom(),
                        it.roundAt(),
                        brief == null
                                ? null
                                : new Diagnosis.Brief(
                                        Alert.Kind.valueOf(brief.kind()),
                                        map(brief.added(), ModelCodec::load),
                                        map(brief.removed(), ModelCodec::load),
                                        map(brief.drifted(), ModelCodec::load),
                                        map(brief.values(), ModelCodec::load)),
                        it.rounds(),
                        it.unexplained()),
                it.dueAt());
    }
}
