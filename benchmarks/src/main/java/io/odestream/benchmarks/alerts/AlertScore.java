package io.odestream.benchmarks.alerts;

import io.odestream.solver.model.Alert;
import java.util.ArrayList;
import java.util.List;

/**
 * The alerts of one run, held against the truth. A change worth an alert earns one warning and one alert that names it
 * and nothing else. Every other alert is wrong, an all-clear too, since the change lasts.
 *
 * @param due whether there was a change worth an alert
 * @param noticed the time from the change to its warning; infinite for never
 * @param named the same to its name
 */
public record AlertScore(boolean due, double noticed, double named, List<Alert> wrong) {

    public static AlertScore of(List<Alert> alerts, TrueChange change, double minChange) {
        boolean due = change.isWorthAnAlert(minChange);
        double noticed = Double.POSITIVE_INFINITY;
        double named = Double.POSITIVE_INFINITY;
        List<Alert> wrong = new ArrayList<>();
        for (Alert alert : alerts) {
            double delay = alert.time() - change.time();
            boolean awaited = due && delay > 0 && Double.isInfinite(named);
            if (awaited && alert.kind() == Alert.Kind.MODEL_MISMATCH && Double.isInfinite(noticed)) {
                noticed = delay;
            } else if (awaited && change.isNamedBy(alert)) {
                named = delay;
            } else {
                wrong.add(alert);
            }
        }
        return new AlertScore(due, noticed, named, wrong);
    }

    /** Whether all that was due was said, and nothing else. */
    public boolean isRight() {
        return wrong.isEmpty() && (!due || (Double.isFinite(noticed) && Double.isFinite(named)));
    }
}
