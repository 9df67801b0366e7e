package io.odestream.app.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.odestream.app.internal.console.Words;
import io.odestream.app.internal.feeds.TimeSpan;
import io.odestream.app.internal.fleet.Action;
import io.odestream.solver.data.BadInputException;
import java.io.IOException;
import java.time.Instant;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "act",
        description = "Acts on an incident or an asset of the running service, and prints what came of it.",
        footer = {
            "%nActions:",
            "  acknowledge  Someone is looking into the incident. It stays open.",
            "  dismiss      The incident was a false alert. It closes, and its stretch counts as healthy.",
            "  accept       The present behaviour is the baseline. Closes the incidents but sensor faults.",
            "  pause        Passes over the samples, for maintenance. What has been learnt is kept.",
            "  resume       Ends a pause.",
            "  relearn      Drops what has been learnt, and closes all incidents.",
            "  forget       Closes all incidents, and drops all but the record of actions.",
            "%nExamples:",
            "  odestream act acknowledge pond 1 --comment Checking",
            "  odestream act accept pond",
            "  odestream act pause pond --for 2h"
        })
final class ActCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(index = "0", paramLabel = "ACTION", description = "One of those below.")
    Action.Kind kind = Action.Kind.ACKNOWLEDGE;

    @Parameters(index = "1", paramLabel = "ASSET", description = "The asset's name.")
    String asset = "";

    @Parameters(
            index = "2",
            arity = "0..1",
            paramLabel = "INCIDENT",
            description = "Its number, for acknowledge and dismiss; odestream incidents lists them.")
    int incident;

    @Option(names = "--comment", paramLabel = "TEXT", description = "For the record.")
    String comment = "";

    @Option(names = "--by", paramLabel = "NAME", description = "For the record. Default: your login name.")
    String by = System.getProperty("user.name", "");

    @Option(
            names = "--for",
            paramLabel = "TIME",
            converter = ApiOptions.SpanConverter.class,
            description = "The length of a pause, such as 30m or 2h. Default: until resume.")
    @Nullable
    TimeSpan length;

    @Option(names = "--json", description = "Print the action's record as JSON.")
    boolean json;

    @Mixin
    ApiOptions api = new ApiOptions();

    @Override
    public Integer call() throws IOException {
        if (TimeSpan.ZERO.equals(length)) {
            throw new BadInputException("--for must be above 0; leave it out to pause until resume");
        }
        double seconds = length == null ? 0 : length.seconds();
        Action action = new Action(
                UUID.randomUUID().toString(), Instant.now().getEpochSecond(), kind, incident, seconds, by, comment);
        JsonNode answer = api.client().act(asset, action);
        String effect = answer.path("effect")
                .asText("Kafka has the action. The asset is busy, and takes it after the samples that came before.");
        spec.commandLine().getOut().println(json ? answer.toString() : Words.printable(asset + ": " + effect));
        return 0;
    }
}
