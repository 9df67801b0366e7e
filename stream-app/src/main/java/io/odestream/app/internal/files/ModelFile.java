package io.odestream.app.internal.files;

import io.odestream.app.internal.files.bytes.UserFiles;
import io.odestream.schemas.internal.json.EventJson;
import io.odestream.solver.data.BadInputException;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Model;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A model that {@code discover --json} printed, or one line of {@code replay --json}, saved to a file. */
public final class ModelFile {
    private ModelFile() {}

    public static Model read(Path file) {
        byte[] json = UserFiles.readSmall(file);
        Model model;
        try {
            model = EventJson.readModel(json);
        } catch (BadInputException e) {
            throw new BadInputException(file + ": " + e.getMessage() + "; save a model with discover FILE --json", e);
        }
        if (model.equations().isEmpty()) {
            throw new BadInputException(file + ": this model has no equations; its status is " + model.status());
        }
        return model.inputs().isEmpty() ? withInputsOfTerms(model) : model;
    }

    /**
     * A model that was written by hand may not list its inputs; they are the names in its terms that are neither states
     * nor {@code t}.
     */
    private static Model withInputsOfTerms(Model model) {
        String states = model.equations().stream()
                .map(Equation::state)
                .sorted(Comparator.comparing(String::length).reversed())
                .map(Pattern::quote)
                .collect(Collectors.joining("|"));
        Pattern token = Pattern.compile("`?(?:" + states
                + "|t)'?`?(?= *(?:[-+*/^),]|$))|[\\d.]+(?:[eE][-+]?\\d+)?|\\w+\\(|`([^`]+)`|([\\p{L}_][^-+*/^(),]*)");
        List<String> inputs = model.equations().stream()
                .flatMap(equation -> equation.terms().stream())
                .flatMap(term -> token.matcher(term.term()).results())
                .flatMap(name -> Stream.of(name.group(1), name.group(2)))
                .filter(Objects::nonNull)
                .map(String::strip)
                .distinct()
                .toList();
        return new Model(
                model.status(),
                model.equations(),
                inputs,
                model.inputShape(),
                model.covariance(),
                model.state(),
                model.fit(),
                model.notes());
    }
}
