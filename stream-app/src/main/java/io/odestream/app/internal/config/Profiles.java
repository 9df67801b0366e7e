package io.odestream.app.internal.config;

import io.odestream.solver.data.BadInputException;
import io.odestream.solver.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;

/** The settings of every asset: the defaults, under the first profile whose pattern matches the asset's name. */
public final class Profiles {
    private static final String MATCH = "match";

    private final Settings defaults;
    private final List<PatternSettings> profiles;

    private record PatternSettings(List<String> patterns, Settings settings) {}

    private Profiles(Settings defaults, List<PatternSettings> profiles) {
        this.defaults = defaults;
        this.profiles = profiles;
    }

    /** The same settings for every asset. */
    public static Profiles of(Settings settings) {
        return new Profiles(settings, List.of());
    }

    /**
     * Reads and checks them all. From weakest to strongest: the file's defaults, {@code defaults}, a profile, {@code
     * overrides}.
     */
    static Profiles read(YamlNode file, SettingValues defaults, SettingValues overrides) {
        YamlNode written = file.get("defaults");
        SettingValues common = SettingValues.ofYaml(written).under(defaults);
        Settings usual = assemble(common.under(overrides), written);
        List<PatternSettings> profiles = new ArrayList<>();
        for (YamlNode profile : file.get("assets").elements()) {
            SettingValues own = SettingValues.ofYaml(profile, MATCH);
            List<String> patterns =
                    profile.get(MATCH).elements().stream().map(YamlNode::text).toList();
            if (patterns.isEmpty()) {
                throw profile.error("a profile needs the names of its assets, such as match: \"pump-*\"");
            }
            profiles.add(
                    new PatternSettings(patterns, assemble(common.under(own).under(overrides), profile)));
        }
        return new Profiles(usual, profiles);
    }

    private static Settings assemble(SettingValues values, YamlNode source) {
        try {
            return SettingsAssembly.assemble(values);
        } catch (BadInputException e) {
            throw source.locate(e);
        }
    }

    public Settings settingsFor(String asset) {
        for (PatternSettings profile : profiles) {
            for (String pattern : profile.patterns()) {
                if (FilenameUtils.wildcardMatch(asset, pattern)) {
                    return profile.settings();
                }
            }
        }
        return defaults;
    }

    boolean isSameAs(Profiles other) {
        return defaults.equals(other.defaults) && profiles.equals(other.profiles);
    }

    /** The defaults and each profile's settings, so that all can be tried before any asset arrives. */
    public List<Settings> all() {
        return Stream.concat(Stream.of(defaults), profiles.stream().map(PatternSettings::settings))
                .toList();
    }
}
