package io.odestream.app.internal.assets;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.odestream.app.internal.fleet.DropReason;
import io.odestream.schemas.internal.wire.DocumentReader;
import io.odestream.schemas.internal.wire.SampleEncoder;
import io.odestream.solver.data.Sample;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Gathers the samples that were not used into one report for each record and reason. */
public final class Rejections {
    private record RejectionKey(String topic, int partition, long offset, DropReason reason) {}

    private record RejectedSamples(Origin origin, String why, List<Sample> samples) {}

    private final Map<RejectionKey, RejectedSamples> groups = new LinkedHashMap<>();

    /** Returns the explanation of the group that the sample joins. */
    public String add(Sample sample, Origin origin, DropReason reason, Supplier<String> why) {
        RejectedSamples group = groups.computeIfAbsent(
                new RejectionKey(origin.topic(), origin.partition(), origin.offset(), reason),
                unused -> new RejectedSamples(origin, why.get(), new ArrayList<>()));
        if (origin.value() == null && reason.makesDeadLetter()) {
            group.samples().add(sample);
        }
        return group.why();
    }

    /** Hands over all that have been added. Where a record's bytes are not at hand, its samples go as odestream's JSON. */
    public void drain(String asset, Consumer<Output.Dropped> next) {
        groups.forEach((place, group) -> {
            if (group.samples().isEmpty()) {
                next.accept(new Output.Dropped(group.origin(), place.reason(), group.why()));
            } else {
                encode(
                        group.samples(),
                        json -> next.accept(new Output.Dropped(
                                group.origin().with(asset.getBytes(UTF_8), json), place.reason(), group.why())));
            }
        });
        groups.clear();
    }

    /** In records that can be sent again. */
    private static void encode(List<Sample> samples, Consumer<byte[]> next) {
        long least = samples.stream()
                .flatMap(sample -> sample.signals().stream())
                .mapToLong(String::length)
                .sum();
        boolean divisible = samples.size() > 1;
        byte[] json = divisible && least > DocumentReader.MAX_BYTES
                ? null
                : SampleEncoder.json().encode(samples);
        if (json != null && (!divisible || json.length <= DocumentReader.MAX_BYTES)) {
            next.accept(json);
        } else {
            encode(samples.subList(0, samples.size() / 2), next);
            encode(samples.subList(samples.size() / 2, samples.size()), next);
        }
    }
}
