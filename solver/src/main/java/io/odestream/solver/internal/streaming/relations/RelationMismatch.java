package io.odestream.solver.internal.streaming.relations;

import io.odestream.solver.internal.results.baselines.OpenMismatch;
import io.odestream.solver.internal.results.baselines.Severity;
import io.odestream.solver.model.Alert;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * An open alarm, as the log of incidents sees it.
 *
 * @param rows since it was raised, or since a pause
 */
record RelationMismatch(RelationAlarm alarm, int rows, RelationBank bank, RelationRecovery recovery, double now)
        implements OpenMismatch {
    /** Former relations are tried on each of the first so many rows, and then once in so many. */
    private static final int BATCH = 16;

    @Override
    public Severity severity() {
        Severity severity = new Severity(new TreeMap<>(), new TreeSet<>());
        bank.relations().uneasy().forEach(watch -> watch.measure(bank.nameOf(watch), severity));
        return severity;
    }

    @Override
    public boolean resemblesAFormerBaseline() {
        return (rows > BATCH && rows % BATCH != 0)
                || recovery.explain(bank.relations().broken().get(0), alarm.onset());
    }

    @Override
    public Alert warning() {
        return alarm.warning(bank, now);
    }
}
