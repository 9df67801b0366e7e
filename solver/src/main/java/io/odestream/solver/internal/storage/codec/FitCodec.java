package io.odestream.solver.internal.storage.codec;

import static io.odestream.solver.internal.storage.codec.ModelCodec.map;

import io.odestream.solver.internal.algebra.collocation.Element;
import io.odestream.solver.internal.algebra.collocation.ReducedSamples;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.algebra.evidence.Scores;
import io.odestream.solver.internal.estimation.horizon.ArrivalCost;
import io.odestream.solver.internal.estimation.horizon.Noise;
import io.odestream.solver.internal.preparation.signals.Compression;
import io.odestream.solver.internal.preparation.signals.SignalProfile;
import io.odestream.solver.internal.preparation.signals.Survey;
import io.odestream.solver.internal.storage.stored.StoredFit.StoredArrival;
import io.odestream.solver.internal.storage.stored.StoredFit.StoredElement;
import io.odestream.solver.internal.storage.stored.StoredFit.StoredEvidence;
import io.odestream.solver.internal.storage.stored.StoredFit.StoredNoise;
import io.odestream.solver.internal.storage.stored.StoredFit.StoredProfile;
import io.odestream.solver.internal.storage.stored.StoredFit.StoredReduction;
import io.odestream.solver.internal.storage.stored.StoredFit.StoredScores;
import io.odestream.solver.internal.storage.stored.StoredFit.StoredSurvey;
import io.odestream.solver.internal.storage.stored.StoredFit.StoredTrajectory;
import java.util.Arrays;
import java.util.List;

/** Stores the parts of horizon problems. */
public final class FitCodec {
    private FitCodec() {}

    public static StoredEvidence store(Evidence evidence) {
        return new StoredEvidence(
                evidence.terms(), evidence.centre(), evidence.information(), evidence.gradient(), evidence.misfit());
    }

    public static StoredScores store(Scores scores) {
        return new StoredScores(scores.pull(), scores.information(), scores.weight());
    }

    public static StoredArrival store(ArrivalCost arrival) {
        return new StoredArrival(store(arrival.past()), arrival.state(), arrival.rows());
    }

    public static StoredNoise store(Noise noise) {
        return new StoredNoise(noise.sensor(), noise.disturbance(), noise.spread(), noise.stochastic());
    }

    public static StoredSurvey store(Survey survey) {
        return new StoredSurvey(
                map(
                        survey.profiles(),
                        p -> new StoredProfile(
                                p.noise(),
                                p.floor(),
                                p.spacing(),
                                p.neighbours(),
                                p.deviation(),
                                p.period(),
                                p.usualRun(),
                                p.compression().kind().name(),
                                p.compression().resolution())),
                survey.polling(),
                survey.thinning());
    }

    public static StoredTrajectory store(Trajectory trajectory) {
        return new StoredTrajectory(
                map(
                        trajectory.elements(),
                        element -> new StoredElement(
                                element.start(),
                                element.length(),
                                element.joined(),
                                map(
                                        List.of(element.readings()),
                                        r -> new StoredReduction(r.rows(), r.residual(), r.count())),
                                element.inputs())),
                trajectory.nodes());
    }

    public static Evidence load(StoredEvidence evidence, TermTable table) {
        int[] terms = table.terms(evidence.terms());
        int[] order = table.order(evidence.terms());
        double[][] information = Arrays.stream(order)
                .mapToObj(row -> reordered(evidence.information()[row], order))
                .toArray(double[][]::new);
        return new Evidence(
                terms,
                table.values(evidence.centre()),
                information,
                reordered(evidence.gradient(), order),
                evidence.misfit());
    }

    public static Scores load(StoredScores scores, TermTable table) {
        return new Scores(
                table.values(scores.pull()), table.values(scores.information()), table.values(scores.weight()));
    }

    public static ArrivalCost load(StoredArrival arrival, TermTable table) {
        int[] order = table.order(arrival.past().terms());
        return new ArrivalCost(
                load(arrival.past(), table),
                arrival.state(),
                Arrays.stream(arrival.rows()).map(row -> reordered(row, order)).toArray(double[][]::new));
    }

    public static Noise load(StoredNoise noise) {
        return new Noise(noise.sensor(), noise.disturbance(), noise.spread(), noise.stochastic());
    }

    public static Survey load(StoredSurvey survey) {
        return new Survey(
                map(
                        survey.profiles(),
                        p -> new SignalProfile(
                                p.noise(),
                                p.floor(),
                                p.spacing(),
                                p.neighbours(),
                                p.deviation(),
                                p.period(),
                                p.usualRun(),
                                new Compression(Compression.Kind.valueOf(p.compression()), p.resolution()))),
                survey.polling(),
                survey.thinning());
    }

    public static Trajectory load(StoredTrajectory trajectory) {
        return new Trajectory(
                map(
                        trajectory.elements(),
                        element -> new Element(
                                element.start(),
                                element.length(),
                                element.joined(),
                                element.readings().stream()
                                        .map(r -> new ReducedSamples(r.rows(), r.residual(), r.count()))
                                        .toArray(ReducedSamples[]::new),
                                element.inputs())),
                trajectory.nodes());
    }

    /** A row whose first values are put in another order. */
    private static double[] reordered(double[] row, int[] order) {
        double[] values = new double[row.length];
        Arrays.setAll(values, i -> row[i < order.length ? order[i] : i]);
        return values;
    }
}
