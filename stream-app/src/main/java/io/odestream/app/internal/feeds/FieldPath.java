package io.odestream.app.internal.feeds;

import com.fasterxml.jackson.databind.JsonNode;
import io.odestream.app.internal.fleet.DropReason;

/** A field of a document, with dots between levels. A name that itself holds dots is found too. */
record FieldPath(String path) {
    /** The field, or a missing node. */
    JsonNode in(JsonNode document) {
        return path.isEmpty() ? document : find(document, path);
    }

    /** The field as text, which must be there. */
    String textIn(JsonNode document) {
        JsonNode field = in(document);
        if (!field.isTextual() && !field.isNumber()) {
            throw mustBe("text", field);
        }
        return field.asText();
    }

    Unusable mustBe(String what, JsonNode found) {
        String is = found.isMissingNode()
                ? "is missing"
                : "is " + NameRules.shortened(found.isPojo() ? found.asText() : found.toString());
        return new Unusable(
                DropReason.MALFORMED, "the field \"" + NameRules.shortened(path) + "\" " + is + "; it must be " + what);
    }

    private static JsonNode find(JsonNode node, String path) {
        JsonNode found = node.path(path);
        for (int dot = path.indexOf('.'); dot >= 0 && found.isMissingNode(); dot = path.indexOf('.', dot + 1)) {
            found = find(node.path(path.substring(0, dot)), path.substring(dot + 1));
        }
        return found;
    }
}
