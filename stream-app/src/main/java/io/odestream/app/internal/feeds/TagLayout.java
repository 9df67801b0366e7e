package io.odestream.app.internal.feeds;

import com.fasterxml.jackson.databind.JsonNode;
import io.odestream.solver.data.BadInputException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** One reading a record, with the name of its tag, as OPC gateways send. */
final class TagLayout implements RecordLayout {
    private final FieldPath tag;
    private final FieldPath value;
    private final @Nullable Pattern pattern;
    private final boolean namesAsset;
    private final Map<String, String> signalOfTag = new HashMap<>();

    /** {@code signals} gives the tag of each wanted signal; empty for all, under their own names. */
    TagLayout(FieldPath tag, FieldPath value, @Nullable String pattern, Map<String, String> signals) {
        this.tag = tag;
        this.value = value;
        this.pattern = pattern == null ? null : compile(pattern);
        this.namesAsset = pattern != null && pattern.contains("(?<asset>");
        signals.forEach((signal, source) -> signalOfTag.put(source, signal));
    }

    @Override
    public void read(JsonNode part, Sink sink) {
        group(part, "signal").ifPresent(source -> {
            String signal = signalOfTag.isEmpty() ? source : signalOfTag.get(source);
            if (signal != null) {
                sink.reading(signal, source, value.in(part));
            }
        });
    }

    @Override
    public Optional<String> asset(JsonNode part) {
        return namesAsset ? group(part, "asset") : Optional.empty();
    }

    private Optional<String> group(JsonNode part, String group) {
        String name = NameRules.checked("a tag", tag.textIn(part));
        if (pattern == null) {
            return Optional.of(name);
        }
        Matcher parts = pattern.matcher(name);
        return parts.matches() ? Optional.ofNullable(parts.group(group)) : Optional.empty();
    }

    private static Pattern compile(String pattern) {
        if (!pattern.contains("(?<signal>")) {
            throw new BadInputException("the tag-pattern needs a group (?<signal>...), and may have (?<asset>...)");
        }
        try {
            return Pattern.compile(pattern);
        } catch (PatternSyntaxException e) {
            throw new BadInputException("the tag-pattern is not a regular expression: " + e.getDescription(), e);
        }
    }
}
