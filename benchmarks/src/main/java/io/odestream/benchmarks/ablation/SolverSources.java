package io.odestream.benchmarks.ablation;

import io.odestream.solver.data.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** The text of the solver's classes in a checkout, by their simple names. */
record SolverSources(Map<String, String> texts) {
    static SolverSources in(Path home) throws IOException {
        Map<String, String> texts = new HashMap<>();
        try (Stream<Path> files = Files.walk(home.resolve("solver/src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                texts.put(file.getFileName().toString().replace(".java", ""), Files.readString(file));
            }
        }
        return new SolverSources(texts);
    }

    String edited(Ablation ablation) {
        return ablation.applyTo(texts.getOrDefault(ablation.type(), ""));
    }

    /** Compiles the edited class into a folder, with those that name it, since they hold copies of its constants. */
    void compile(Ablation ablation, Path folder) throws IOException {
        List<String> arguments = new ArrayList<>(List.of(
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                folder.toString()));
        for (Map.Entry<String, String> type : texts.entrySet()) {
            if (type.getValue().contains(ablation.type())) {
                String text = type.getKey().equals(ablation.type()) ? edited(ablation) : type.getValue();
                arguments.add(Files.writeString(folder.resolve(type.getKey() + ".java"), text)
                        .toString());
            }
        }
        if (ToolProvider.getSystemJavaCompiler().run(null, System.err, System.err, arguments.toArray(String[]::new))
                != 0) {
            throw new BadInputException("the solver does not compile without " + ablation.name());
        }
    }
}
