package io.odestream.benchmarks.alerts;

import io.odestream.benchmarks.plants.SimulatedPlant;
import io.odestream.solver.Identifier;
import io.odestream.solver.data.Sample;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.TermRef;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * One seed's run of a plant up to its change. Every change with that seed goes on from here, so the plant is learnt once.
 *
 * @param checkpoint of the identifier after {@code samples}
 * @param alerts those so far
 */
record LearntPlant(Subject subject, long seed, double changeTime, long samples, byte[] checkpoint, List<Alert> alerts) {
    /** Periods before the change, and after it. */
    private static final double BEFORE = 30;

    private static final double AFTER = 40;

    static LearntPlant of(Subject subject, long seed) {
        // Each seed meets the change at another point of the cycle.
        double changeTime = (BEFORE + new SplittableRandom(seed).nextDouble(2)) * subject.period();
        List<Sample> healthy =
                subject.plant().samples(BEFORE * subject.period(), seed).toList();
        Identifier identifier = new Identifier(subject.settings());
        List<Alert> alerts = alerts(identifier, healthy.stream());
        return new LearntPlant(subject, seed, changeTime, healthy.size(), identifier.checkpoint(), alerts);
    }

    /** Gives a term another coefficient, and scores all that the run says. Wrong alerts go to standard error. */
    AlertScore after(TermRef term, double before, double after) {
        Stream<Sample> rest = subject.plant()
                .with(new SimulatedPlant.CoefficientChange(changeTime, 0, term, after))
                .samples(changeTime + AFTER * subject.period(), seed)
                .skip(samples);
        List<Alert> later = alerts(Identifier.restore(subject.settings(), checkpoint), rest);
        AlertScore score = AlertScore.of(
                Stream.concat(alerts.stream(), later.stream()).toList(),
                new TrueChange(changeTime, term, 0, before, after),
                subject.settings().alerting().minChange());
        for (Alert alert : score.wrong()) {
            System.err.printf(
                    Locale.ROOT,
                    "%s, %s = %.3g, seed %d, after %.1f periods: %s%n",
                    subject.name(),
                    term,
                    after,
                    seed,
                    (alert.time() - changeTime) / subject.period(),
                    alert.message());
        }
        return score;
    }

    private static List<Alert> alerts(Identifier identifier, Stream<Sample> samples) {
        return samples.flatMap(sample -> identifier.accept(sample).stream())
                .filter(Alert.class::isInstance)
                .map(Alert.class::cast)
                .toList();
    }
}
