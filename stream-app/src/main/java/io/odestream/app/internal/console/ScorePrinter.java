package io.odestream.app.internal.console;

import io.odestream.app.internal.backtest.BacktestScore;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Prints for people how a replay did against the known events.
 *
 * @param dated whether times are seconds since the epoch
 */
public record ScorePrinter(BacktestScore score, boolean dated) {
    /** The most affected signals of an alert that are named. */
    private static final int SIGNALS = 3;

    /** A line of totals, the events, and the false alerts. */
    public void print(PrintWriter out) {
        long caught = score.count(BacktestScore.Detection.CAUGHT);
        long missed = score.count(BacktestScore.Detection.MISSED);
        out.println();
        out.println("Caught %d of %s, missed %d, with %s.%s"
                .formatted(
                        caught,
                        Words.counted(caught + missed, "known event"),
                        missed,
                        Words.counted(score.falseAlerts().size(), "false alert"),
                        caught == 0 ? "" : " The median delay is " + span(score.medianDelay()) + "."));
        Table events = new Table("event", "start", "result", "delay", "confirmed after", "alert");
        for (BacktestScore.ScoredEvent entry : score.events()) {
            events.add(
                    entry.event().label(),
                    Words.time(entry.event().start()),
                    result(entry),
                    span(entry.delay()),
                    span(entry.confirmationDelay()),
                    alerts(entry.incidents()));
        }
        events.print(out);
        Table falseAlerts = new Table("false alert at", "alert");
        score.falseAlerts()
                .forEach(incident -> falseAlerts.add(Words.time(incident.first().time()), alerts(List.of(incident))));
        falseAlerts.print(out);
    }

    private static String result(BacktestScore.ScoredEvent entry) {
        return switch (entry.result()) {
            case CAUGHT -> "caught";
            case MISSED -> entry.watched() ? "missed" : "missed; nothing was watched at its start";
            case OUTSIDE -> "outside the recording";
        };
    }

    private static String alerts(List<BacktestScore.Raised> incidents) {
        if (incidents.isEmpty()) {
            return "";
        }
        BacktestScore.Raised incident = incidents.get(0);
        List<String> signals = incident.first().signals();
        return Objects.requireNonNullElse(incident.confirmation(), incident.first())
                        .kind()
                + (signals.isEmpty()
                        ? ""
                        : ": " + String.join(", ", signals.subList(0, Math.min(SIGNALS, signals.size()))))
                + (incidents.size() == 1 ? "" : ", then " + Words.counted(incidents.size() - 1, "more incident"));
    }

    private String span(@Nullable Double time) {
        return time == null ? "" : Words.number(time, 6) + (dated ? " s" : "");
    }
}
