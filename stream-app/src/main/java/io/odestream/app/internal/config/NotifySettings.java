package io.odestream.app.internal.config;

import static java.util.Objects.requireNonNullElse;

import io.odestream.app.internal.feeds.TimeSpan;
import io.odestream.solver.data.BadInputException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The section {@code notify}. Without a destination nothing is sent.
 *
 * @param pageUrl where people reach the live page, without a slash at its end; null for the address that it listens on
 * @param labels are added to every alert
 * @param resend how often Alertmanager is told again of the open incidents
 */
public record NotifySettings(
        @Nullable String pageUrl,
        Map<String, String> labels,
        TimeSpan resend,
        List<DestinationSettings> alertmanagers,
        List<DestinationSettings> webhooks) {
    private static final List<String> OWN_LABELS = List.of("alertname", "asset", "incident", "kind", "severity");

    /** Alertmanager asks its clients for 30 seconds to 3 minutes. */
    private static final TimeSpan USUAL_RESEND = new TimeSpan(30);

    private static final TimeSpan LONGEST_RESEND = new TimeSpan(180);

    /** Each has a thread, a consumer and series of metrics. */
    private static final int MOST_DESTINATIONS = 20;

    public NotifySettings {
        if (pageUrl != null) {
            DestinationSettings.checkBase("page-url", pageUrl);
            pageUrl = pageUrl.replaceFirst("/+$", "");
        }
        labels = requireNonNullElse(labels, Map.of());
        labels.forEach(NotifySettings::checkLabel);
        resend = requireNonNullElse(resend, USUAL_RESEND);
        if (resend.seconds() < 1 || resend.seconds() > LONGEST_RESEND.seconds()) {
            throw new BadInputException("resend must be from 1s to 3m");
        }
        alertmanagers = named(alertmanagers, "alertmanager");
        webhooks = named(webhooks, "webhook");
        alertmanagers.forEach(destination -> DestinationSettings.checkBase("an Alertmanager's url", destination.url()));
        checkNames(Stream.concat(alertmanagers.stream(), webhooks.stream())
                .map(DestinationSettings::name)
                .toList());
    }

    private static List<DestinationSettings> named(@Nullable List<DestinationSettings> given, String usual) {
        return requireNonNullElse(given, List.<DestinationSettings>of()).stream()
                .map(one -> one.name().isEmpty() ? new DestinationSettings(usual, one.url(), one.headers()) : one)
                .toList();
    }

    private static void checkNames(List<String> names) {
        if (names.size() > MOST_DESTINATIONS) {
            throw new BadInputException("there can be at most " + MOST_DESTINATIONS + " destinations");
        }
        for (String name : names) {
            if (Collections.frequency(names, name) > 1) {
                throw new BadInputException(
                        "two destinations are called \"" + name + "\"; give each its own \"name:\"");
            }
        }
    }

    private static void checkLabel(String name, @Nullable String value) {
        if (!name.matches("[A-Za-z]\\w*") || OWN_LABELS.contains(name)) {
            throw new BadInputException("the label \"" + name + "\" must be a letter and then letters, digits or"
                    + " underscores, and none of " + String.join(", ", OWN_LABELS));
        }
        if (value == null || value.isEmpty()) {
            throw new BadInputException("the label \"" + name + "\" needs a value");
        }
    }
}
