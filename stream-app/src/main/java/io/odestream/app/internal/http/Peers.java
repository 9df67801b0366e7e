package io.odestream.app.internal.http;

import io.javalin.http.ContentType;
import io.javalin.http.Context;
import io.javalin.http.Header;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Puts a request to another instance. That one answers from what it holds and asks no further, so nothing loops. */
final class Peers {
    private static final String FORWARDED = "Odestream-Forwarded";

    /** An instance that is slower than this to read its own stores is as good as gone. */
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    /** An action also waits for Kafka, and a moment for its asset. */
    private static final Duration PATIENCE_WITH_AN_ACTION = PATIENCE.multipliedBy(3);

    private final @Nullable String token;

    /** Apart, so that an instance with no peers does not pay for starting a client. */
    private static final class SharedHttpClient {
        static final HttpClient INSTANCE = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .proxy(HttpClient.Builder.NO_PROXY)
                .build();
    }

    Peers(@Nullable String token) {
        this.token = token;
    }

    static boolean cameFromPeer(Context request) {
        return request.header(FORWARDED) != null;
    }

    /** Fails if the peer cannot be reached or is too slow. */
    CompletableFuture<HttpResponse<byte[]>> ask(URI peer, Context request) {
        return send(peer, request, HttpRequest.newBuilder(), PATIENCE);
    }

    /** Passes an action on. If that fails, the peer may have sent it all the same. */
    CompletableFuture<HttpResponse<byte[]>> tell(URI peer, Context request, byte[] action) {
        HttpRequest.Builder post = HttpRequest.newBuilder()
                .header(Header.CONTENT_TYPE, ContentType.JSON)
                .POST(HttpRequest.BodyPublishers.ofByteArray(action));
        return send(peer, request, post, PATIENCE_WITH_AN_ACTION);
    }

    private CompletableFuture<HttpResponse<byte[]>> send(
            URI peer, Context request, HttpRequest.Builder question, Duration patience) {
        String query = request.queryParamMap().entrySet().stream()
                .flatMap(entry -> entry.getValue().stream().map(value -> encode(entry.getKey()) + "=" + encode(value)))
                .collect(Collectors.joining("&"));
        question.uri(peer.resolve(request.endpoint().path + "?" + query))
                .header(FORWARDED, "true")
                .timeout(patience);
        if (token != null) {
            question.header(Header.AUTHORIZATION, Gate.BEARER + token);
        }
        return SharedHttpClient.INSTANCE
                .sendAsync(question.build(), HttpResponse.BodyHandlers.ofByteArray())
                .orTimeout(patience.toMillis(), TimeUnit.MILLISECONDS);
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }
}
