package io.odestream.solver.internal.storage.checkpoint;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.odestream.solver.internal.algebra.terms.Library;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.settings.Settings;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes format 1 to format 2. The stages keep their shape. Format 1 knew terms only by their numbers in the library of
 * its settings, had no relations, and kept sensor faults in the stages and without their incident numbers.
 */
final class FromFormatOne implements Checkpoint.Migration {
    @Override
    public ObjectNode apply(ObjectNode old, Settings settings) {
        boolean sameSettings = old.path("problem").asText().equals(FormatOneSettings.text(settings));
        List<String> signals =
                old.path("signals").valueStream().map(JsonNode::asText).toList();
        Library library =
                sameSettings && !signals.isEmpty() ? Library.of(settings, Variables.of(settings, signals)) : null;
        JsonNode examining = old.path("lifecycle").path("examining");
        JsonNode tracking = examining.isObject()
                ? examining.path("before")
                : old.path("lifecycle").path("tracking");

        addDefaults(old, tracking);
        ObjectNode tree = old.objectNode();
        (sameSettings
                        ? Fingerprint.of(settings)
                        : Map.of("format 1", old.path("problem").asText()))
                .forEach(tree.putObject("fingerprint")::put);
        tree.set("intake", intake(old.withObjectProperty("intake")));
        tree.set("faults", faults(old, tracking.path("sensors"), library));
        tree.set("incidents", incidents(old, examining.path("incident"), library));
        tree.set("equations", equations(old, library));
        tree.putNull("watch");
        tree.put("armed", tracking.isObject());
        tree.putNull("published");
        tree.put("resuming", false).put("resumedAt", Double.NEGATIVE_INFINITY);
        return tree;
    }

    /** Format 1 knew no compressed signals, no bias of the coefficients, no review of the terms and no laws. */
    private static void addDefaults(ObjectNode old, JsonNode tracking) {
        old.findParents("stdError")
                .forEach(term -> ((ObjectNode) term)
                        .put("form", term.path("term").asText())
                        .putArray("constants"));
        if (old.path("lifecycle") instanceof ObjectNode stage) {
            stage.putNull("laws");
            if (stage.path("learning") instanceof ObjectNode learning) {
                learning.put("forms", "");
            }
        }
        old.findValues("profiles").stream()
                .flatMap(JsonNode::valueStream)
                .forEach(profile ->
                        ((ObjectNode) profile).put("compression", "NONE").put("resolution", 0.0));
        if (tracking.path("monitor").path("baseline") instanceof ObjectNode baseline) {
            ArrayNode bias = baseline.putArray("bias");
            baseline.path("scatter").forEach(candidate -> bias.add(0.0));
        }
        if (tracking.path("tracker").path("setup") instanceof ObjectNode setup) {
            setup.put("reviewFrom", Double.POSITIVE_INFINITY).put("reviewAt", Double.POSITIVE_INFINITY);
        }
    }

    private static ObjectNode intake(ObjectNode old) {
        ObjectNode intake = old.objectNode();
        ObjectNode channels = intake.putObject("channels");
        ArrayNode numbered = intake.putArray("numbered");
        for (Map.Entry<String, JsonNode> entry : old.path("channels").properties()) {
            ObjectNode channel = entry.getValue().deepCopy();
            channel.setAll((ObjectNode) channel.remove("readings"));
            channel.putNull("sensor");
            channel.put("turn", 0.0).put("last", 0.0);
            channels.set(entry.getKey(), channel);
            if (channel.remove("seen").asLong() > 0) {
                numbered.add(entry.getKey());
            }
        }
        return intake.set("now", old.path("now"));
    }

    /** The faults that were still open. The newest of them has the highest number that is not a mismatch's, and so on. */
    private static ArrayNode faults(ObjectNode old, JsonNode watch, @Nullable Library library) {
        double now = old.path("intake").path("now").asDouble();
        Map<String, ObjectNode> open = new LinkedHashMap<>();
        if (library != null) {
            List<String> names = Stream.concat(
                            library.variables().states().stream(), library.variables().inputs().stream())
                    .toList();
            watch.path("faults")
                    .valueStream()
                    .sorted(Comparator.comparingDouble(span -> span.path("from").asDouble()))
                    .forEach(span -> {
                        String name = names.get(span.path("signal").asInt());
                        ObjectNode fault = fault(
                                old,
                                name,
                                span.path("fault").asText(),
                                span.path("from").asDouble(),
                                span.path("to").asDouble());
                        open.put(
                                name,
                                span.path("to").asDouble()
                                                >= watch.path("until").asDouble()
                                        ? fault
                                        : fault.put("closedAt", now));
                    });
        }
        old.path("intake")
                .path("owed")
                .fieldNames()
                .forEachRemaining(name -> open.put(
                        name,
                        fault(
                                old,
                                name,
                                "OUT_OF_RANGE",
                                open.containsKey(name)
                                        ? open.get(name).path("onset").asDouble()
                                        : now,
                                now)));

        List<ObjectNode> faults = List.copyOf(open.values());
        int number = old.path("incidents").asInt() + 1;
        for (int i = faults.size() - 1; i >= 0; i--) {
            boolean sharesAnOutage = i + 1 < faults.size() && isOutage(faults.get(i), faults.get(i + 1));
            number -=
                    sharesAnOutage ? 0 : number - 1 == old.path("openIncident").asInt() ? 2 : 1;
            faults.get(i).put("incident", Math.max(number, 1));
        }
        return old.arrayNode().addAll(faults);
    }

    private static boolean isOutage(JsonNode one, JsonNode other) {
        return one.path("fault").asText().equals("SILENT")
                && other.path("fault").asText().equals("SILENT")
                && one.path("onset").equals(other.path("onset"));
    }

    private static ObjectNode fault(ObjectNode old, String signal, String fault, double onset, double lastSeen) {
        ObjectNode entry = old.objectNode().put("dismissed", false);
        entry.putObject("tolerated");
        return entry.put("signal", signal)
                .put("fault", fault)
                .put("symptom", "")
                .put("onset", onset)
                .put("lastSeen", lastSeen)
                .put("closedAt", Double.POSITIVE_INFINITY);
    }

    private static ObjectNode incidents(ObjectNode old, JsonNode mismatch, @Nullable Library library) {
        ObjectNode incidents = old.objectNode()
                .put("count", old.path("incidents").asInt())
                .put("takenUp", false)
                .put("tolerated", false)
                .put("settlesAt", Double.NEGATIVE_INFINITY)
                .putNull("pending");
        incidents.putArray("outcomes");
        ArrayNode examining = incidents.putArray("examining");
        ArrayNode episodes = incidents.putArray("episodes");
        if (mismatch.path("suspicion").path("proven").asBoolean()) {
            ObjectNode episode = episodes.addObject()
                    .put("number", old.path("openIncident").asInt())
                    .put("disposition", "OPEN")
                    .put("onset", mismatch.path("onset").asDouble())
                    .put("closedAt", Double.NEGATIVE_INFINITY)
                    .put("lasting", false)
                    .put("undoneAt", Double.POSITIVE_INFINITY);
            episode.set("heardFrom", examining.add("EQUATIONS"));
            episode.putObject("terms");
            episode.putObject("peaks");
            ArrayNode signals = episode.putArray("signals");
            if (library != null) {
                signals.add(library.variables()
                        .states()
                        .get(mismatch.path("suspicion").path("state").asInt()));
            }
        }
        return incidents;
    }

    private static ObjectNode equations(ObjectNode old, @Nullable Library library) {
        ObjectNode equations = old.objectNode()
                .put("samples", old.path("samples").asLong())
                .put("steppedAt", 0)
                .put("dueAt", old.path("dueAt").asDouble());
        equations.put("accepted", false).putNull("formers").putArray("lookback");
        equations.putObject("leftOut");
        equations.putArray("setAside");
        ArrayNode states = equations.putArray("states");
        ArrayNode inputs = equations.putArray("inputs");
        ArrayNode candidates = equations.putArray("candidates");
        if (library != null) {
            library.variables().states().forEach(states::add);
            library.variables().inputs().forEach(inputs::add);
            IntStream.range(0, library.size())
                    .mapToObj(library::reference)
                    .forEach(name ->
                            candidates.addObject().put("state", name.state()).put("term", name.term()));
        }
        equations.set("stage", old.get("lifecycle"));
        equations.set("pursuit", old.path("paper").get("pursuit"));
        return equations;
    }
}
