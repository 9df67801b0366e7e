package io.odestream.app.internal.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.odestream.app.internal.fleet.CaseFile;
import io.odestream.app.internal.fleet.IncidentRecord;
import io.odestream.app.internal.fleet.TakenAction;
import io.odestream.app.internal.page.PlotJson;
import java.util.List;

/** Incidents and their case files as JSON. */
final class IncidentJson {
    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

    private IncidentJson() {}

    /** What tells how bad an incident is. */
    static ObjectNode outline(IncidentRecord incident) {
        return JSON.objectNode()
                .put("incident", incident.number())
                .put("state", incident.state().name())
                .put("kind", incident.kind().name())
                .set("evidence", PlotJson.number(incident.evidence()));
    }

    static ObjectNode incident(String asset, IncidentRecord incident) {
        ObjectNode row = JSON.objectNode().put("asset", asset).setAll(outline(incident));
        row.put("message", incident.message());
        incident.signals().forEach(row.putArray("signals")::add);
        row.set("onset", PlotJson.number(incident.onset()));
        row.set("opened", PlotJson.number(incident.opened()));
        return row.set("updated", PlotJson.number(incident.updated()));
    }

    static JsonNode incidents(String asset, List<IncidentRecord> incidents) {
        return JSON.arrayNode()
                .addAll(incidents.stream()
                        .map(incident -> incident(asset, incident))
                        .toList());
    }

    /** A case file, with those of the asset's actions that concern it. */
    static ObjectNode caseFile(String asset, CaseFile file, List<TakenAction> actions) {
        IncidentRecord incident = file.incident();
        ObjectNode json = incident(asset, incident);
        json.set("alerts", PlotJson.alerts(asset, file.alerts()));
        json.set(
                "actions",
                ActionJson.write(actions.stream()
                        .filter(taken -> concerns(taken, incident))
                        .toList()));
        return json.set("excerpts", PlotJson.excerpts(file.excerpts()));
    }

    /** Whether an action names an incident, or was taken on the whole asset while that was open. */
    private static boolean concerns(TakenAction taken, IncidentRecord incident) {
        return taken.action().kind().isAboutAnIncident()
                ? taken.action().incident() == incident.number()
                : taken.time() >= incident.opened() && (incident.isOpen() || taken.time() <= incident.updated());
    }
}
