package io.odestream.app.internal.feeds;

import com.fasterxml.jackson.databind.JsonNode;
import io.odestream.app.internal.conventions.QualityCodes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a record says whether its source vouches for a reading. For one thread. */
final class QualityField {
    /** In the path, stands for the field that a signal comes from. */
    static final String SIGNAL = "{signal}";

    private final FieldPath path;
    private final boolean forEachSignal;
    private final boolean mayBeAbsent;
    private final QualityCodes codes;

    /** Without {@code good} codes, the usual ones are. */
    QualityField(String path, List<String> good) {
        this.path = new FieldPath(path);
        this.forEachSignal = path.contains(SIGNAL);
        this.mayBeAbsent = good.contains("");
        this.codes = QualityCodes.of(path, good, List.of());
    }

    /** Why the reading from this field or tag cannot be used; null if it can. */
    @Nullable
    String objection(JsonNode record, String source) {
        FieldPath field = forEachSignal ? new FieldPath(path.path().replace(SIGNAL, source)) : path;
        JsonNode code = field.in(record);
        boolean absent = code.isMissingNode() || code.isNull();
        if (code.isContainerNode() || (absent && !mayBeAbsent)) {
            throw field.mustBe("a quality code (if the source leaves it out when good, add \"\" to good)", code);
        }
        return absent ? null : objection(code.asText());
    }

    /** Why none of the record's readings can be used; null unless it has one code for them all, and that is bad. */
    @Nullable
    String objectionToAll(JsonNode record) {
        JsonNode code = path.in(record);
        return !forEachSignal && code.isValueNode() && !code.isNull() ? objection(code.asText()) : null;
    }

    private @Nullable String objection(String code) {
        return codes.isGood(code)
                ? null
                : "the quality is \"" + NameRules.shortenedInside(code)
                        + "\"; if that is good, list it in the feed's good";
    }
}
