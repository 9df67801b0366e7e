package io.odestream.app.internal.cli;

import io.odestream.app.internal.config.Config;
import io.odestream.app.internal.feeds.TimeSpan;
import io.odestream.app.internal.http.ApiClient;
import io.odestream.app.internal.http.HttpSettings;
import io.odestream.solver.data.BadInputException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** How a command reaches the service's API. The token never comes from the command line, where others could see it. */
final class ApiOptions {
    private static final String TOKEN_VARIABLE = "ODESTREAM_TOKEN";

    /** A bound that keeps any wait within what a clock can count. */
    private static final Duration LONGEST_WAIT = Duration.ofDays(1);

    @Option(
            names = "--url",
            paramLabel = "URL",
            description = "Any instance. Default: where --config says that it listens, else http://127.0.0.1:8080.")
    @Nullable
    String url;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description =
                    "The service's YAML file, for http.token. Without one there, the token is " + TOKEN_VARIABLE + ".")
    @Nullable
    Path config;

    @Option(
            names = "--wait",
            paramLabel = "TIME",
            converter = SpanConverter.class,
            description = "How long to wait for a busy service or asset. Default: 30s.")
    TimeSpan wait = new TimeSpan(30);

    /** Lets the parser name the option whose value is no length of time. */
    static final class SpanConverter implements ITypeConverter<TimeSpan> {
        @Override
        public TimeSpan convert(String text) {
            try {
                return TimeSpan.parse(text);
            } catch (BadInputException e) {
                throw new TypeConversionException(String.valueOf(e.getMessage()));
            }
        }
    }

    ApiClient client() {
        HttpSettings http = Config.loadHttp(config, System.getenv());
        long millis = Math.min(Math.round(wait.seconds() * 1000), LONGEST_WAIT.toMillis());
        return new ApiClient(url != null ? url : localUrl(http), token(http), Duration.ofMillis(millis));
    }

    private static String localUrl(HttpSettings http) {
        String host = http.host();
        String name = host == null || host.equals("0.0.0.0") || host.equals("::") ? "127.0.0.1" : host;
        return "http://" + (name.contains(":") && !name.startsWith("[") ? "[" + name + "]" : name) + ":"
                + Objects.requireNonNullElse(http.port(), HttpSettings.DEFAULT_PORT);
    }

    /** One from the environment is checked as the service checks its own, so that no later error can quote it. */
    private static @Nullable String token(HttpSettings http) {
        String variable = System.getenv().getOrDefault(TOKEN_VARIABLE, "").strip();
        return http.token() != null || variable.isEmpty()
                ? http.token()
                : new HttpSettings(null, null, variable, null).token();
    }
}
