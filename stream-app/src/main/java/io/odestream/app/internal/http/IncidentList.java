package io.odestream.app.internal.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import io.odestream.app.internal.fleet.Fleet;
import io.odestream.app.internal.fleet.IncidentRecord;
import java.util.Comparator;
import java.util.List;

/** The open incidents of all instances, worst first. */
final class IncidentList {
    /**
     * By kind, then those that nobody has acknowledged, then by evidence. It compares JSON, which is all that other
     * instances send. What is no incident comes last.
     */
    static final Comparator<JsonNode> WORST_FIRST = Comparator.comparingInt(IncidentList::rankOfKind)
            .thenComparing(row -> !row.path("state").asText().equals(IncidentRecord.State.OPEN.name()))
            .thenComparingDouble(row -> -row.path("evidence").asDouble());

    static final Comparator<JsonNode> BY_ASSET =
            Comparator.comparing(row -> row.path("asset").asText());

    private static final Comparator<JsonNode> ORDER = WORST_FIRST
            .thenComparing(BY_ASSET)
            .thenComparingInt(row -> row.path("incident").asInt());

    private IncidentList() {}

    static JsonNode gather(Fleet fleet, Peers peers, Context request) {
        Listing listing = new Listing(fleet, peers, request);
        List<JsonNode> own = fleet.openIncidents().entrySet().stream()
                .filter(entry -> listing.matches(entry.getKey()))
                .flatMap(entry -> entry.getValue().stream()
                        .<JsonNode>map(incident -> IncidentJson.incident(entry.getKey(), incident)))
                .sorted(ORDER)
                .toList();
        return listing.merge("incidents", ORDER, own.stream(), own.size());
    }

    /** One asset's open incidents, worst first, and its closed ones. */
    static ObjectNode openAndClosed(String asset, List<IncidentRecord> incidents) {
        ObjectNode both = JsonNodeFactory.instance.objectNode();
        both.putArray("incidents")
                .addAll(incidents.stream()
                        .filter(IncidentRecord::isOpen)
                        .map(incident -> IncidentJson.incident(asset, incident))
                        .sorted(ORDER)
                        .toList());
        return both.set(
                "closed",
                IncidentJson.incidents(
                        asset,
                        incidents.stream()
                                .filter(incident -> !incident.isOpen())
                                .toList()));
    }

    /** A confirmed change; a faulty sensor, which is a fact too; an early warning, which may yet pass. */
    private static int rankOfKind(JsonNode row) {
        return switch (row.path("kind").asText()) {
            case "STRUCTURE_CHANGED", "COEFFICIENT_DRIFT", "UNEXPLAINED_CHANGE" -> 0;
            case "SENSOR_FAULT" -> 1;
            case "MODEL_MISMATCH" -> 2;
            default -> 3;
        };
    }
}
