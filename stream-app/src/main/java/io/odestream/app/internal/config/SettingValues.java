package io.odestream.app.internal.config;

import io.odestream.solver.data.BadInputException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Settings as the user wrote them, on the command line or in one part of the YAML file. */
public final class SettingValues {
    public static final SettingValues NONE = new SettingValues(Map.of());

    private final Map<AssetSetting, Given> given;

    /** The items of one setting, and how to make an error that says where they were written. */
    private record Given(List<String> items, Function<String, BadInputException> error) {}

    private SettingValues(Map<AssetSetting, Given> given) {
        this.given = given;
    }

    /** Values from the command line: for each option, the text of each time that it was given. */
    public static SettingValues ofOptions(Map<AssetSetting, List<String>> options) {
        Map<AssetSetting, Given> given = new EnumMap<>(AssetSetting.class);
        options.forEach((setting, texts) -> given.put(
                setting,
                new Given(
                        texts.stream()
                                .flatMap(text -> setting.items(text).stream())
                                .toList(),
                        problem -> new BadInputException("--" + setting.key() + ": " + problem))));
        return new SettingValues(given);
    }

    /** Values from a YAML mapping, which may hold {@code otherKeys} besides. */
    static SettingValues ofYaml(YamlNode mapping, String... otherKeys) {
        mapping.allowOnly(Stream.concat(Stream.of(AssetSetting.values()).map(AssetSetting::key), Stream.of(otherKeys))
                .toList());
        Map<AssetSetting, Given> given = new EnumMap<>(AssetSetting.class);
        for (AssetSetting setting : AssetSetting.values()) {
            YamlNode value = mapping.get(setting.key());
            if (!value.absent()) {
                given.put(setting, new Given(items(setting, value), value::error));
            }
        }
        return new SettingValues(given);
    }

    private static List<String> items(AssetSetting setting, YamlNode value) {
        return switch (setting.shape()) {
            case ONE -> List.of(value.text());
            case FILE -> List.of(value.file().toString());
            case LIST, TERMS, REPEATED -> {
                List<String> items = new ArrayList<>();
                for (YamlNode element : value.elements()) {
                    if (element.isMapping()) {
                        element.entries().forEach((name, inner) -> items.addAll(namedItems(setting, name, inner)));
                    } else {
                        items.addAll(setting.items(element.text()));
                    }
                }
                yield items;
            }
        };
    }

    private static List<String> namedItems(AssetSetting setting, String name, YamlNode value) {
        if (value.isMapping()) {
            return value.entries().entrySet().stream()
                    .flatMap(entry -> namedItems(setting, name + ":" + entry.getKey(), entry.getValue()).stream())
                    .toList();
        }
        String texts = value.elements().stream().map(YamlNode::text).collect(Collectors.joining(","));
        return setting.shape() == AssetSetting.Shape.TERMS
                ? setting.items(texts).stream().map(term -> name + ":" + term).toList()
                : List.of(name + "=" + texts);
    }

    /** These values, with each setting that {@code stronger} gives replaced whole. */
    SettingValues under(SettingValues stronger) {
        Map<AssetSetting, Given> merged = new EnumMap<>(AssetSetting.class);
        merged.putAll(given);
        merged.putAll(stronger.given);
        return new SettingValues(merged);
    }

    boolean has(AssetSetting setting) {
        return given.containsKey(setting);
    }

    /** What {@code parser} makes of each item of a setting. */
    <T> List<T> all(AssetSetting setting, Function<String, T> parser) {
        Given value = given.get(setting);
        if (value == null) {
            return List.of();
        }
        try {
            return value.items().stream().map(parser).toList();
        } catch (BadInputException e) {
            throw value.error().apply(String.valueOf(e.getMessage()));
        }
    }

    /** The value of a setting that has one; of several, the last. */
    <T> Optional<T> one(AssetSetting setting, Function<String, T> parser) {
        return all(setting, parser).stream().reduce((first, last) -> last);
    }

    /** Items of the form {@code name=value}. */
    <T> Map<String, T> byName(AssetSetting setting, Function<String, T> parser) {
        Map<String, T> values = new LinkedHashMap<>();
        all(setting, item -> {
                    SettingSyntax.NamedValue pair = SettingSyntax.pair(item);
                    return Map.entry(pair.name(), parser.apply(pair.value()));
                })
                .forEach(entry -> values.put(entry.getKey(), entry.getValue()));
        return values;
    }
}
