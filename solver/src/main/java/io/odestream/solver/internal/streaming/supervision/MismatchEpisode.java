package io.odestream.solver.internal.streaming.supervision;

import static io.odestream.solver.internal.streaming.supervision.SupervisionThresholds.CLEARLY_FURTHER;
import static io.odestream.solver.internal.streaming.supervision.SupervisionThresholds.CLEARLY_LARGER;

import io.odestream.solver.internal.results.baselines.Severity;
import io.odestream.solver.internal.storage.stored.StoredIdentifier.StoredEpisode;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.TermRef;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** One mismatch of the plant, from its first sign until it is forgotten. */
final class MismatchEpisode {

    /** What has become of it. The names are stored. */
    enum Disposition {
        OPEN,
        CLEARED,
        ACCEPTED,
        DISMISSED
    }

    final List<String> signals;
    final double onset;
    final Set<Rung> heardFrom = EnumSet.noneOf(Rung.class);

    /** The terms that the equations have named, each with how far its number moved. */
    private final Map<String, Double> terms = new TreeMap<>();

    /** The largest size of each statistic, by rung and name. */
    private final Map<String, Double> peaks = new TreeMap<>();

    /** Of its incident; 0 while no alert has gone out. */
    int number;

    Disposition disposition = Disposition.OPEN;

    /** When its latest outcome came. */
    double closedAt = Double.NEGATIVE_INFINITY;

    /** Whether it was confirmed as a change, and when the plant went back on that. */
    boolean lasting;

    double undoneAt = Double.POSITIVE_INFINITY;

    MismatchEpisode(List<String> signals, double onset) {
        this.signals = signals;
        this.onset = onset;
    }

    MismatchEpisode(StoredEpisode stored) {
        this(stored.signals(), stored.onset());
        number = stored.number();
        disposition = Disposition.valueOf(stored.disposition());
        stored.heardFrom().forEach(rung -> heardFrom.add(Rung.valueOf(rung)));
        closedAt = stored.closedAt();
        lasting = stored.lasting();
        undoneAt = stored.undoneAt();
        terms.putAll(stored.terms());
        peaks.putAll(stored.peaks());
    }

    StoredEpisode stored() {
        return new StoredEpisode(
                number,
                disposition.name(),
                heardFrom.stream().map(Rung::name).toList(),
                signals,
                onset,
                closedAt,
                lasting,
                undoneAt,
                terms,
                peaks);
    }

    /** Whether users know it as an open incident. */
    boolean isAnnounced() {
        return disposition == Disposition.OPEN && number > 0;
    }

    /** Whether its warning is being held back. */
    boolean isHeld() {
        return disposition == Disposition.OPEN && number == 0;
    }

    /** Whether a user has called this very one false. */
    boolean isFalseAlert() {
        return disposition == Disposition.DISMISSED && number > 0;
    }

    /** Whether the equations have said which terms changed. */
    boolean isNamed() {
        return !terms.isEmpty();
    }

    /** Whether the plant still has its change. */
    boolean persists() {
        return lasting && undoneAt == Double.POSITIVE_INFINITY;
    }

    boolean concerns(List<String> others) {
        return !Collections.disjoint(signals, others);
    }

    void note(Rung rung, Severity severity) {
        severity.sizes().forEach((name, size) -> peaks.merge(rung + " " + name, size, Math::max));
    }

    /** Whether a mismatch is of a signal of this one, and each statistic that is beyond its limit went about as far here. */
    boolean covers(Rung rung, Severity severity) {
        return severity.sizes().keySet().stream().anyMatch(name -> peaks.containsKey(rung + " " + name))
                && severity.breached().stream()
                        .allMatch(name -> severity.sizes().getOrDefault(name, 0.0)
                                <= CLEARLY_LARGER * peak(rung + " " + name.split(" ", 2)[0]));
    }

    /** Takes the size of the return from this change for its own, as the plant may have shown more of it then. */
    void note(MismatchEpisode undoing) {
        undoing.peaks.forEach((name, size) -> peaks.merge(name, size, Math::max));
    }

    void noteTerms(Alert outcome) {
        outcome.drifted()
                .forEach(it -> terms.put(it.state() + ":" + it.term() + ":" + it.constant(), it.after() - it.before()));
        outcome.added().forEach(it -> noteTerm(it, outcome.after(), 1));
        outcome.removed().forEach(it -> noteTerm(it, outcome.before(), -1));
    }

    private void noteTerm(TermRef name, List<Equation> equations, double sign) {
        equations.stream()
                .filter(it -> it.state().equals(name.state()))
                .flatMap(it -> it.terms().stream())
                .filter(it -> it.form().equals(name.term()))
                .forEach(it -> terms.put(name.state() + ":" + name.term() + ":0", sign * it.coefficient()));
    }

    /** Whether two changes are of the same terms or, unless both have been named, of the same signals or equations. */
    boolean isLike(MismatchEpisode other) {
        if (isNamed() && other.isNamed()) {
            return !Collections.disjoint(terms.keySet(), other.terms.keySet());
        }
        return concerns(other.signals)
                || (heardFrom.contains(Rung.EQUATIONS) && other.heardFrom.contains(Rung.EQUATIONS));
    }

    boolean covers(MismatchEpisode other) {
        return other.peak("") <= CLEARLY_LARGER * peak("")
                && (terms.isEmpty()
                        || other.terms.entrySet().stream()
                                .mapToDouble(it -> it.getValue() / terms.getOrDefault(it.getKey(), 0.0))
                                .allMatch(ratio -> ratio > 0 && ratio <= CLEARLY_FURTHER));
    }

    /** Whether a mismatch has become clearly larger than this one ever was, in whatever statistic. */
    boolean isOutgrownBy(Rung rung, Severity severity) {
        return severity.breached().stream()
                .anyMatch(name -> severity.sizes().getOrDefault(name, 0.0) > CLEARLY_LARGER * peak(rung.name()));
    }

    private double peak(String prefix) {
        return peaks.entrySet().stream()
                .filter(peak -> peak.getKey().startsWith(prefix))
                .mapToDouble(Map.Entry::getValue)
                .max()
                .orElse(0);
    }
}
