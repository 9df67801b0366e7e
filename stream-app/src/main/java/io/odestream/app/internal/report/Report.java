package io.odestream.app.internal.report;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.odestream.app.internal.backtest.BacktestScore;
import io.odestream.app.internal.page.AssetView;
import io.odestream.app.internal.page.Page;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.Findings;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Phase;
import io.odestream.solver.model.Trace;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Collects the events of one asset, in bounded memory, and writes what the live page would show as one HTML file. */
public final class Report {
    /** About two for each pixel of a coefficient's plot. Past this, every other update is dropped. */
    static final int UPDATES_KEPT = 600;

    /** More than anyone reads. The report says how many older ones it left out. */
    static final int ALERTS_KEPT = 200;

    private final String title;
    private final Deque<Alert> alerts = new ArrayDeque<>();
    private List<ModelUpdate> history = new ArrayList<>();
    private @Nullable ModelUpdate latest;
    private long updates;
    private long stride = 1;
    private long alertsLeftOut;
    private @Nullable BacktestScore score;

    public Report(String title) {
        this.title = title;
    }

    /** The report of a discovery. */
    public static String html(String title, Findings findings) {
        Report report = new Report(title);
        findings.history().forEach(report::add);
        double end = findings.traces().stream()
                .flatMapToDouble(trace -> Arrays.stream(trace.measured().times()))
                .max()
                .orElse(0);
        ModelUpdate whole = new ModelUpdate(end, Phase.TRACKING, 0, findings.model());
        return report.html("discover", whole, findings.traces());
    }

    /** The report of the events added so far. */
    public String html(List<Trace> traces) {
        return html("replay", latest, traces);
    }

    private String html(String command, @Nullable ModelUpdate model, List<Trace> traces) {
        List<ModelUpdate> shown = new ArrayList<>(history);
        if (latest != null && (updates - 1) % stride != 0) {
            shown.add(latest);
        }
        ObjectNode data = JsonNodeFactory.instance.objectNode();
        data.put("formatVersion", 1).put("command", command).put("alertsLeftOut", alertsLeftOut);
        data.set("view", new AssetView(title, model, shown, List.copyOf(alerts), traces).json());
        if (score != null) {
            data.set("score", score.json(title));
        }
        return Page.report(data);
    }

    /** Shows how the events compare with the known ones. */
    public void show(BacktestScore value) {
        score = value;
    }

    /** Takes the asset's next event. */
    public void add(Event event) {
        if (event instanceof Alert alert) {
            alerts.add(alert);
            if (alerts.size() > ALERTS_KEPT) {
                alerts.remove();
                alertsLeftOut++;
            }
        } else if (event instanceof ModelUpdate update) {
            latest = update;
            if (updates++ % stride == 0) {
                keep(update);
            }
        }
    }

    private void keep(ModelUpdate update) {
        Model full = update.model();
        Model equations = new Model(
                full.status(),
                full.equations(),
                full.inputs(),
                full.inputShape(),
                List.of(),
                Map.of(),
                List.of(),
                List.of());
        history.add(new ModelUpdate(update.time(), update.phase(), update.horizon(), equations));
        if (history.size() > UPDATES_KEPT) {
            history = new ArrayList<>(IntStream.range(0, history.size())
                    .filter(index -> index % 2 == 0)
                    .mapToObj(history::get)
                    .toList());
            stride *= 2;
        }
    }
}
