package io.odestream.solver.internal.storage.checkpoint;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import io.odestream.solver.data.BadInputException;
import io.odestream.solver.internal.storage.stored.StoredIdentifier;
import io.odestream.solver.settings.Settings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * The bytes of a {@link StoredIdentifier}: the letters {@code ODEC}, a four-byte format version, and the record in CBOR
 * with every component by name. To change a stored record, add a {@link Migration} and a folder of fixtures.
 */
public final class Checkpoint {
    /** Each takes a tree from one format to the next, the first from format 1. */
    private static final List<Migration> MIGRATIONS = List.of(new FromFormatOne());

    private static final int VERSION = MIGRATIONS.size() + 1;
    private static final int MAGIC = 0x4F444543;
    private static final int HEADER = 8;
    private static final ObjectMapper CBOR = CBORMapper.builder()
            .visibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .build();

    private Checkpoint() {}

    /** Rewrites a checkpoint of one format in the next. */
    interface Migration {
        ObjectNode apply(ObjectNode tree, Settings settings);
    }

    public static byte[] write(StoredIdentifier state) {
        try {
            byte[] body = CBOR.writeValueAsBytes(state);
            return ByteBuffer.allocate(HEADER + body.length)
                    .putInt(MAGIC)
                    .putInt(VERSION)
                    .put(body)
                    .array();
        } catch (IOException e) {
            throw new IllegalStateException("the identifier's state cannot be written", e);
        }
    }

    /**
     * Reads any format up to this release's.
     *
     * @param settings those that the identifier is to go on with
     */
    public static StoredIdentifier read(byte[] bytes, Settings settings) {
        ByteBuffer header = ByteBuffer.wrap(bytes);
        if (bytes.length < HEADER || header.getInt() != MAGIC) {
            throw new BadInputException("these bytes are not an odestream checkpoint");
        }
        int version = header.getInt();
        if (version < 1 || version > VERSION) {
            throw new BadInputException("the checkpoint has format " + version + " and this release reads up to "
                    + VERSION + "; upgrade odestream");
        }
        try {
            if (version == VERSION) {
                return CBOR.readValue(bytes, HEADER, bytes.length - HEADER, StoredIdentifier.class);
            }
            ObjectNode tree = CBOR.readValue(bytes, HEADER, bytes.length - HEADER, ObjectNode.class);
            for (Migration migration : MIGRATIONS.subList(version - 1, MIGRATIONS.size())) {
                tree = migration.apply(tree, settings);
            }
            return CBOR.treeToValue(tree, StoredIdentifier.class);
        } catch (IOException e) {
            throw new BadInputException("the checkpoint is damaged: " + e.getMessage(), e);
        }
    }
}
