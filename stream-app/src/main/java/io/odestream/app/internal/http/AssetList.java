package io.odestream.app.internal.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.odestream.app.internal.fleet.Fleet;
import io.odestream.app.internal.fleet.Halt;
import io.odestream.app.internal.fleet.IncidentRecord;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Coverage;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Phase;
import io.odestream.solver.model.Status;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** One page of the assets of all instances, in the order of their names or of their worst open incidents. */
final class AssetList {
    private static final Comparator<JsonNode> WORST_FIRST = Comparator.comparing(
                    (JsonNode row) -> row.path("incidents").path(0), IncidentList.WORST_FIRST)
            .thenComparing(IncidentList.BY_ASSET);

    private AssetList() {}

    static JsonNode gather(Fleet fleet, Peers peers, Context request) {
        String after = Objects.requireNonNullElse(request.queryParam("after"), "");
        Comparator<JsonNode> order = order(Objects.requireNonNullElse(request.queryParam("order"), "name"), after);
        Listing listing = new Listing(fleet, peers, request);
        Map<String, List<IncidentRecord>> open = fleet.openIncidents();
        List<String> names = fleet.assets().stream().filter(listing::matches).toList();
        List<ObjectNode> rows = names.stream()
                .filter(asset -> asset.compareTo(after) > 0)
                .map(asset -> withIncidents(asset, open.getOrDefault(asset, List.of())))
                .sorted(order)
                .toList();
        return listing.merge("assets", order, rows.stream().map(row -> withCondition(row, fleet)), names.size());
    }

    private static Comparator<JsonNode> order(String name, String after) {
        if (name.equals("name")) {
            return IncidentList.BY_ASSET;
        }
        if (name.equals("worst") && after.isEmpty()) {
            return WORST_FIRST;
        }
        throw new BadRequestResponse("order must be name or worst, and after goes with name only");
    }

    /** As much of a row as its place depends on. */
    private static ObjectNode withIncidents(String asset, List<IncidentRecord> open) {
        ObjectNode row = JsonNodeFactory.instance.objectNode().put("asset", asset);
        row.putArray("incidents")
                .addAll(open.stream()
                        .map(IncidentJson::outline)
                        .sorted(IncidentList.WORST_FIRST)
                        .toList());
        return row;
    }

    private static JsonNode withCondition(ObjectNode row, Fleet fleet) {
        String asset = row.path("asset").asText();
        Optional<ModelUpdate> latest = fleet.model(asset);
        Optional<Halt> halt = fleet.halt(asset);
        Status status = latest.map(update -> update.model().status()).orElse(Status.LEARNING);
        Coverage coverage = latest.map(ModelUpdate::coverage).orElse(Coverage.NONE);
        row.put("status", halt.map(it -> it.kind().name()).orElse(status.name()))
                .put(
                        "phase",
                        latest.map(ModelUpdate::phase).orElse(Phase.LEARNING).name())
                .put("watched", coverage.watched().size())
                .put("unwatched", coverage.unwatched().size())
                .put("time", latest.map(ModelUpdate::time).orElse(null))
                .putNull("lastAlert");
        row.set("halt", Api.json(halt));
        List<Alert> alerts = fleet.alerts(asset);
        if (!alerts.isEmpty()) {
            Alert last = alerts.get(alerts.size() - 1);
            row.putObject("lastAlert").put("kind", last.kind().name()).put("time", last.time());
        }
        return row;
    }
}
