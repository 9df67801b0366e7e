package io.odestream.app.internal.config;

import io.odestream.app.internal.console.Spelling;
import io.odestream.app.internal.files.bytes.UserFiles;
import io.odestream.solver.data.BadInputException;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/**
 * A place in the YAML file. Its errors name the line and the key. Every scalar stays the text that was written, so a
 * signal may be called {@code no} and a password {@code 007}.
 */
final class YamlNode {
    /** Far deeper than any setting lies; it stops an alias that contains itself. */
    private static final int DEEPEST = 16;

    private final Path file;
    private final Environment environment;
    private final @Nullable YamlNode parent;
    private final String path;
    private final @Nullable Node node;

    /** The parts of the file that are read as if they were not there. All its places share this. */
    private final Set<Node> omitted;

    private YamlNode(Path file, Environment environment, @Nullable YamlNode parent, String path, @Nullable Node node) {
        this.file = file;
        this.environment = environment;
        omitted = parent == null ? Collections.newSetFromMap(new IdentityHashMap<>()) : parent.omitted;
        this.parent = parent;
        this.path = path;
        this.node = node;
    }

    /** The top of a file; without a file, of an empty one. */
    static YamlNode read(@Nullable Path file, Map<String, String> variables) {
        Environment environment = new Environment(variables);
        return file == null
                ? new YamlNode(Path.of(""), environment, null, "", null)
                : new YamlNode(file, environment, null, "", parse(file).orElse(null));
    }

    private static Optional<Node> parse(Path file) {
        try {
            return new Compose(
                            LoadSettings.builder().setSchema(new CoreSchema()).build())
                    .composeInputStream(new ByteArrayInputStream(UserFiles.readSmall(file)));
        } catch (YamlEngineException e) {
            // The parser's own message quotes the line, which may hold a password.
            String place = e instanceof MarkedYamlEngineException marked
                    ? marked.getProblemMark()
                            .map(at -> " line " + (at.getLine() + 1) + ", column " + (at.getColumn() + 1))
                            .orElse("")
                    : "";
            throw new BadInputException(file + place + ": this is not valid YAML; save it as UTF-8, indent with spaces,"
                    + " and quote values that start with * or hold \": \"");
        }
    }

    /** The value of a key, which may be {@link #absent()}. */
    YamlNode get(String key) {
        YamlNode value = entries().get(key);
        return value != null ? value : child(key, null);
    }

    boolean absent() {
        return node == null || node.getTag().equals(Tag.NULL);
    }

    boolean isMapping() {
        return node instanceof MappingNode;
    }

    boolean isList() {
        return node instanceof SequenceNode;
    }

    Map<String, YamlNode> entries() {
        Map<String, YamlNode> entries = new LinkedHashMap<>();
        if (node instanceof MappingNode mapping) {
            for (NodeTuple entry : mapping.getValue()) {
                if (omitted.contains(entry.getValueNode())) {
                    continue;
                }
                if (!(entry.getKeyNode() instanceof ScalarNode key)) {
                    throw error("a key must be plain text");
                }
                YamlNode value = child(key.getValue(), entry.getValueNode());
                if (entries.put(key.getValue(), value) != null) {
                    throw value.error("this key is given twice");
                }
            }
        } else if (!absent()) {
            throw error("expected lines of the form \"key: value\" here");
        }
        return entries;
    }

    /** The elements of a list. Anything else is a list of itself, and nothing is an empty list. */
    List<YamlNode> elements() {
        if (node instanceof SequenceNode list) {
            return IntStream.range(0, list.getValue().size())
                    .filter(i -> !omitted.contains(list.getValue().get(i)))
                    .mapToObj(i ->
                            descend(path + "[" + (i + 1) + "]", list.getValue().get(i)))
                    .toList();
        }
        return absent() ? List.of() : List.of(this);
    }

    /** A single value, with environment variables filled in. */
    String text() {
        if (!(node instanceof ScalarNode scalar)) {
            throw error("expected a single value here");
        }
        try {
            return environment.fillIn(scalar.getValue());
        } catch (BadInputException e) {
            throw locate(e);
        }
    }

    /** A path, which starts from the YAML file's folder unless it is absolute. */
    Path file() {
        return file.resolveSibling(text());
    }

    /** This section as a record whose components are its keys; see {@link SectionBinder}. */
    <T> T as(Class<T> type) {
        return SectionBinder.bind(this, type);
    }

    void allowOnly(Collection<String> keys) {
        entries().forEach((key, value) -> {
            if (!keys.contains(key)) {
                throw value.unknownKey(key, keys);
            }
        });
    }

    BadInputException unknownKey(String key, Collection<String> keys) {
        return error("unknown key \"" + key + "\"; " + Spelling.suggest(key, keys));
    }

    /** An error about this place. Nothing that came from an environment variable shows in it. */
    BadInputException error(String problem) {
        return new Located(place() + environment.conceal(problem), this);
    }

    /** The same error, said to be at this place unless it names one already. */
    BadInputException locate(BadInputException e) {
        return e instanceof Located || absent() ? e : error(String.valueOf(e.getMessage()));
    }

    /** The place that an error names, if it is inside the file. */
    static Optional<YamlNode> placeOf(BadInputException e) {
        YamlNode place = e instanceof Located located ? located.place : null;
        while (place != null && place.node == null) {
            place = place.parent;
        }
        return Optional.ofNullable(place).filter(found -> found.parent != null);
    }

    /** From now on, the file is read without this place. */
    void omit() {
        omitted.add(Objects.requireNonNull(node));
    }

    boolean contains(YamlNode other) {
        return Stream.iterate(other, Objects::nonNull, place -> place.parent)
                .anyMatch(place -> place.path.equals(path));
    }

    private String place() {
        if (node == null) {
            return parent == null ? "" : parent.place();
        }
        String line =
                node.getStartMark().map(mark -> " line " + (mark.getLine() + 1)).orElse("");
        return file + line + (path.isEmpty() ? "" : ", " + path) + ": ";
    }

    private YamlNode child(String key, @Nullable Node value) {
        return descend(path.isEmpty() ? key : path + "." + key, value);
    }

    private YamlNode descend(String childPath, @Nullable Node value) {
        if (Stream.iterate(this, Objects::nonNull, place -> place.parent).count() > DEEPEST) {
            throw error("this is nested more than " + DEEPEST + " deep");
        }
        return new YamlNode(file, environment, this, childPath, value);
    }

    private static final class Located extends BadInputException {
        private static final long serialVersionUID = 1L;

        private final transient YamlNode place;

        Located(String message, YamlNode place) {
            super(message);
            this.place = place;
        }
    }
}
