package io.odestream.benchmarks.ablation;

import io.odestream.solver.data.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One edit of the solver's source that takes a threshold or a repair out. It is a line of a table in {@code
 * benchmarks/ablations}, with these four fields between bars.
 *
 * @param type the class to edit
 * @param part a constant of it, or else a piece of its text
 * @param replacement the value at which the constant has no effect, or the text that takes the piece's place
 * @param cases a pattern for the names of the cases that should then go wrong
 */
record Ablation(String type, String part, String replacement, String cases) {
    static List<Ablation> all(Path home) throws IOException {
        List<Ablation> all = new ArrayList<>();
        try (Stream<Path> tables = Files.list(home.resolve("benchmarks/ablations"))) {
            for (Path table : tables.sorted().toList()) {
                Files.readAllLines(table).stream()
                        .filter(line -> !line.isBlank() && !line.startsWith("#"))
                        .map(Ablation::parse)
                        .forEach(all::add);
            }
        }
        return all;
    }

    private static Ablation parse(String line) {
        String[] fields = line.split(" \\|(?= )", -1);
        if (fields.length != 4) {
            throw new BadInputException("an ablation has four fields, unlike " + line);
        }
        return new Ablation(fields[0].strip(), fields[1].strip(), fields[2].strip(), fields[3].strip());
    }

    String name() {
        return type + "." + part;
    }

    String applyTo(String source) {
        Matcher place = Pattern.compile(
                        part.matches("[A-Z][A-Z_]*") ? "(?<= " + part + " =)[^;]*" : Pattern.quote(part))
                .matcher(source);
        if (place.results().count() != 1) {
            throw new BadInputException(type + " must hold exactly one " + part);
        }
        return place.replaceFirst(Matcher.quoteReplacement(" " + replacement));
    }
}
