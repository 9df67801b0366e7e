package io.odestream.benchmarks.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.odestream.benchmarks.plants.SimulatedPlant;
import io.odestream.schemas.internal.wire.SampleEncoder;
import io.odestream.solver.data.Sample;
import io.odestream.solver.model.TermRef;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;

/** The measurements of a fleet of assets, which all have one rate and one clock. */
public final class Traffic {
    /** Each asset is this many samples further along than the one before, so that they do not solve in step. */
    private static final int STAGGER = 13;

    private final double rate;
    private final List<Iterator<Sample>> sensors = new ArrayList<>();
    private final SampleEncoder encoder = SampleEncoder.avro(Optional.empty(), Rig.MEASUREMENTS);
    private long taken;

    /**
     * Records that take the assets in turn.
     *
     * @param start the time of each asset's first sample
     * @param span the time that one record covers
     */
    public record RecordRun(
            List<ProducerRecord<byte[], byte[]>> records, int assets, int perRecord, double start, double span) {
        public long samples() {
            return (long) records.size() * perRecord;
        }

        /** The place among the records of the one that brought an asset's sample. */
        int indexOf(String asset, double time) {
            int round = (int) (Math.round((time - start) / span * perRecord) / perRecord);
            return round * assets + Integer.parseInt(asset.substring(PREFIX.length()));
        }
    }

    private static final String PREFIX = "asset-";

    /** Assets that run the same plant, each at its own place on the orbit and with its own noise. */
    public Traffic(SimulatedPlant plant, int assets) {
        this(
                plant.rate(),
                assets,
                asset -> plant.samples(Integer.MAX_VALUE, asset).skip((long) asset * STAGGER));
    }

    /** Assets with readings of their own, of which the times do not count. */
    public Traffic(double rate, int assets, IntFunction<Stream<Sample>> readings) {
        this.rate = rate;
        IntStream.range(0, assets)
                .forEach(asset -> sensors.add(readings.apply(asset).iterator()));
    }

    /** The samples that each asset has in a second. */
    public double rate() {
        return rate;
    }

    public int assets() {
        return sensors.size();
    }

    /** The next samples of every asset, in Avro. */
    public RecordRun next(int samplesEach, int perRecord) {
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        double start = taken / rate;
        for (int round = 0; round < samplesEach / perRecord; round++, taken += perRecord) {
            for (int asset = 0; asset < assets(); asset++) {
                List<Sample> samples = new ArrayList<>();
                for (int i = 0; i < perRecord; i++) {
                    Sample reading = sensors.get(asset).next();
                    samples.add(new Sample((taken + i) / rate, reading.signals(), reading.values()));
                }
                records.add(record(asset, samples));
            }
        }
        return new RecordRun(records, assets(), perRecord, start, perRecord / rate);
    }

    /** From the next sample on, the first asset is this plant with another coefficient. */
    public void changeOne(SimulatedPlant plant, TermRef term, double coefficient) {
        sensors.set(
                0,
                plant.with(new SimulatedPlant.CoefficientChange(taken / rate, 0, term, coefficient))
                        .samples(Integer.MAX_VALUE, 0)
                        .iterator());
        LongStream.range(0, taken).forEach(sample -> sensors.get(0).next());
    }

    /** A record of an asset that is not one of these. */
    public ProducerRecord<byte[], byte[]> record(String asset, List<Sample> samples) {
        return new ProducerRecord<>(Rig.MEASUREMENTS, asset.getBytes(UTF_8), encoder.encode(samples));
    }

    ProducerRecord<byte[], byte[]> record(int asset, List<Sample> samples) {
        return record(PREFIX + asset, samples);
    }

    static boolean isOwn(String asset) {
        return asset.startsWith(PREFIX);
    }
}
