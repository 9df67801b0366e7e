package io.odestream.benchmarks.alerts;

import io.odestream.solver.Identifier;
import io.odestream.solver.data.Sample;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Phase;
import java.util.Iterator;
import java.util.Locale;

/**
 * A run of a plant that does not change.
 *
 * @param converged the periods until it was tracked
 * @param horizons for which it was tracked
 * @param alerts of every kind
 */
record QuietRun(double converged, double horizons, int alerts) {

    /** Runs until so many horizons have been tracked. Alerts go to standard error. */
    static QuietRun of(Subject subject, double horizons, long seed) {
        Identifier identifier = new Identifier(subject.settings());
        Iterator<Sample> samples = subject.plant()
                .samples(10.0 * (horizons + 10) * subject.period(), seed)
                .iterator();
        double converged = Double.POSITIVE_INFINITY;
        double last = 0;
        double seen = 0;
        int alerts = 0;
        while (seen < horizons && samples.hasNext()) {
            for (Event event : identifier.accept(samples.next())) {
                if (event instanceof Alert alert) {
                    alerts++;
                    System.err.printf(
                            Locale.ROOT,
                            "%s, quiet, seed %d, at %.1f: %s%n",
                            subject.name(),
                            seed,
                            alert.time(),
                            alert.message());
                } else if (event instanceof ModelUpdate update) {
                    if (update.phase() == Phase.TRACKING) {
                        converged = Math.min(converged, update.time());
                        seen += (update.time() - Math.max(last, converged)) / update.horizon();
                    }
                    last = update.time();
                }
            }
        }
        return new QuietRun(converged / subject.period(), seen, alerts);
    }
}
