package io.odestream.solver.internal.identification.discovery;

import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.evidence.Estimate;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Sweep;
import io.odestream.solver.internal.preparation.mesh.Mesher;
import io.odestream.solver.internal.preparation.signals.Compression;
import io.odestream.solver.internal.preparation.signals.InputCurve;
import io.odestream.solver.internal.preparation.signals.Outages;
import io.odestream.solver.internal.preparation.signals.Roughness;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.SignalProfile;
import io.odestream.solver.model.Note;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Errors of the coefficients that more data would not lessen. Each is measured by spoiling the data once more in the way
 * that they are thought to be spoilt, and fitting again (the simulation step of Cook and Stefanski, 1994). The standard
 * errors are widened by it and nothing is corrected, since the data do not prove the cause: an input's jitter may be real.
 *
 * @param shifts for each cause, how far it moves the coefficients
 */
public record Bias(List<double[]> shifts, List<Note> notes) {
    /** Any fixed seed keeps the result repeatable. */
    private static final long SEED = 1;

    /** A shift of this many standard errors widens them by a tenth, which is worth a note. */
    private static final double NOTABLE = 0.5;

    /** Of a problem that has been solved on some data. */
    public static Bias of(Dataset data, HorizonProblem solved) {
        Bias bias = new Bias(new ArrayList<>(), new ArrayList<>());
        List<SignalProfile> profiles = data.survey().profiles();
        if (profiles.stream().anyMatch(profile -> profile.compression().kind() != Compression.Kind.NONE)) {
            bias.shifts.add(shift(refit(data, solved, data.run()), refit(data, solved, leaning(data, solved)), 1));
        }
        // Noise on an input acts as a disturbance. A controller's jitter is no noise: the plant really gets it.
        if (!data.isUndisturbed(solved.noise())) {
            List<String> fedBack = data.fedBack();
            double[] noise = IntStream.range(0, data.run().inputs().size())
                    .mapToDouble(u ->
                            fedBack.contains(data.plant().variables().inputs().get(u))
                                    ? 0
                                    : noise(data.run().inputs().get(u).readings()))
                    .toArray();
            if (Arrays.stream(noise).anyMatch(level -> level > 0)) {
                bias.addInputNoise(data, solved, noise);
            }
        }
        return bias;
    }

    Estimate widen(Estimate estimate) {
        Estimate wider = estimate;
        for (double[] shift : shifts) {
            wider = wider.allowingFor(shift);
        }
        return wider;
    }

    /** For each candidate, the standard error that these causes alone amount to. */
    public double[] errors(HorizonProblem solved) {
        double[] errors = new double[solved.library().size()];
        for (double[] shift : shifts) {
            for (int i = 0; i < shift.length; i++) {
                errors[solved.terms()[i]] = Math.hypot(errors[solved.terms()[i]], shift[i]);
            }
        }
        return errors;
    }

    /** An input that shows nothing but jitter is a test signal, such as a random switch. */
    private static double noise(Series input) {
        return SignalProfile.moves(input) ? new Roughness(input, Outages.longestGap(input)).noise(0) : 0;
    }

    /** Noise is added with either sign, so that its chance effect cancels and its pull toward zero stays. */
    private void addInputNoise(Dataset data, HorizonProblem solved, double[] noise) {
        Evidence plain = refit(data, solved, data.run());
        Evidence noisier = refit(data, solved, noisier(data.run(), noise, 1))
                .plus(refit(data, solved, noisier(data.run(), noise, -1)))
                .times(0.5);
        // The data hold no more such noise than would account for all of their innovations.
        double share = (noisier.leastChiSquare() - plain.leastChiSquare())
                / (solved.guess().length() * data.run().states().size());
        double[] shift = shift(plain, noisier, 1 / Math.max(1, share));
        shifts.add(shift);
        Estimate estimate = plain.fit();
        if (IntStream.range(0, shift.length)
                .anyMatch(i -> Math.abs(shift[i]) > NOTABLE * Math.sqrt(estimate.covariance()[i][i]))) {
            List<String> names = IntStream.range(0, noise.length)
                    .filter(u -> noise[u] > 0)
                    .mapToObj(data.plant().variables().inputs()::get)
                    .toList();
            notes.add(Advice.noisyInputs(names));
        }
    }

    private static Run noisier(Run run, double[] noise, int sign) {
        Random random = new Random(SEED);
        List<InputCurve> inputs = new ArrayList<>();
        for (int u = 0; u < noise.length; u++) {
            Series readings = run.inputs().get(u).readings();
            double level = sign * noise[u];
            inputs.add(new InputCurve(
                    new Series(
                            readings.times(),
                            Arrays.stream(readings.values())
                                    .map(value -> value + level * random.nextGaussian())
                                    .toArray()),
                    run.inputs().get(u).shape()));
        }
        return new Run(run.states(), inputs);
    }

    /** A historian keeps a reading because it lies far from the last, so its noise leans the way that the signal went. */
    private static Run leaning(Dataset data, HorizonProblem solved) {
        List<Series> states = new ArrayList<>();
        for (int state = 0; state < data.run().states().size(); state++) {
            Series series = data.run().states().get(state);
            double[] y = series.values();
            double lean = series.compression().kind() == Compression.Kind.NONE
                    ? 0
                    : solved.noise().sensor()[state];
            states.add(new Series(
                    series.times(),
                    IntStream.range(0, y.length)
                            .mapToDouble(i -> y[i] + lean * Math.signum(y[i] - y[Math.max(i - 1, 0)]))
                            .toArray()));
        }
        return data.run().withStates(states);
    }

    private static Evidence refit(Dataset data, HorizonProblem solved, Run run) {
        Trajectory mesh = new Mesher(data.plant().variables(), data.survey()).refilled(solved.guess(), run);
        return new Sweep(solved.startingAt(mesh, solved.coefficients())).evidence();
    }

    private static double[] shift(Evidence from, Evidence to, double factor) {
        double[] before = from.fit().coefficients();
        double[] after = to.fit().coefficients();
        return Arrays.stream(from.terms())
                .mapToDouble(term -> factor * (after[term] - before[term]))
                .map(shift -> Double.isFinite(shift) ? shift : 0)
                .toArray();
    }
}
