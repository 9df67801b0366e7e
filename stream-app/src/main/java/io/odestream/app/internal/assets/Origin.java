package io.odestream.app.internal.assets;

import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The record that samples came from, for their dead letter.
 *
 * @param value null where the samples are only a part of the record
 */
public record Origin(
        String topic,
        int partition,
        long offset,
        byte @Nullable [] key,
        byte @Nullable [] value,
        List<OriginHeader> headers) {
    /** For samples whose record is no longer known. */
    public static final Origin NONE = new Origin("", -1, -1, null, null, List.of());

    /** One of the record's headers. */
    public record OriginHeader(String name, byte @Nullable [] value) {}

    public Origin withoutBytes() {
        return with(null, null);
    }

    /** The same place with other contents, which the record's headers need not describe. */
    Origin with(byte @Nullable [] otherKey, byte @Nullable [] otherValue) {
        return new Origin(topic, partition, offset, otherKey, otherValue, List.of());
    }

    /** Whether both are the same Kafka record. */
    public boolean isSame(Origin other) {
        return offset == other.offset && partition == other.partition && topic.equals(other.topic);
    }

    /** Where the record was read, as {@code TOPIC/PARTITION/OFFSET}. */
    @Override
    public String toString() {
        return topic + "/" + partition + "/" + offset;
    }

    /** No fewer than it takes when stored. */
    long mostBytes() {
        long bytes = Delivery.NAME_BYTES + lengthOf(key) + lengthOf(value);
        for (OriginHeader header : headers) {
            bytes += Long.BYTES + 3L * header.name().length() + lengthOf(header.value());
        }
        return bytes;
    }

    void write(DataOutputStream out) throws IOException {
        out.writeUTF(topic);
        if (!topic.isEmpty()) {
            out.writeInt(partition);
            out.writeLong(offset);
            Stored.writeBytes(out, key);
            Stored.writeBytes(out, value);
            out.writeShort(headers.size());
            for (OriginHeader header : headers) {
                out.writeUTF(header.name());
                Stored.writeBytes(out, header.value());
            }
        }
    }

    static Origin read(Stored.FieldStream in) throws IOException {
        String topic = in.readUTF();
        return topic.isEmpty()
                ? NONE
                : new Origin(
                        topic,
                        in.readInt(),
                        in.readLong(),
                        Stored.readBytes(in),
                        Stored.readBytes(in),
                        readHeaders(in));
    }

    private static long lengthOf(byte @Nullable [] bytes) {
        return bytes == null ? 0 : bytes.length;
    }

    private static List<OriginHeader> readHeaders(Stored.FieldStream in) throws IOException {
        List<OriginHeader> headers = new ArrayList<>(0);
        for (int left = in.format() == 1 ? 0 : in.readUnsignedShort(); left > 0; left--) {
            headers.add(new OriginHeader(in.readUTF(), Stored.readBytes(in)));
        }
        return headers;
    }
}
