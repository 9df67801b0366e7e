package io.odestream.app.internal.assets;

import io.odestream.app.internal.fleet.Halt;
import io.odestream.solver.model.Note;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the service knows of an asset that its learner does not.
 *
 * @param warnings sentences on readings that are being dropped
 */
public record Condition(@Nullable Halt halt, List<String> warnings) {
    /** The most that one takes when it is stored, by the limits on its texts. */
    public static final int MOST_BYTES = 48 << 10;

    public static final Condition SOUND = new Condition(null, List.of());

    /** What each of the asset's models says of it. */
    public List<Note> notes() {
        return Stream.concat(Stream.ofNullable(halt).map(Halt::sentence), warnings.stream())
                .map(text -> new Note(Note.Kind.ADVICE, text))
                .toList();
    }

    public void write(DataOutputStream out) throws IOException {
        out.writeUTF(halt == null ? "" : halt.kind().name());
        out.writeUTF(halt == null ? "" : halt.reason());
        out.writeShort(warnings.size());
        for (String warning : warnings) {
            out.writeUTF(warning);
        }
    }

    public static Condition read(Stored.FieldStream in) throws IOException {
        if (in.format() == 1) {
            return SOUND;
        }
        String kind = in.readUTF();
        String reason = in.readUTF();
        List<String> warnings = new ArrayList<>(0);
        for (int left = in.readUnsignedShort(); left > 0; left--) {
            warnings.add(in.readUTF());
        }
        return new Condition(kind.isEmpty() ? null : new Halt(Halt.Kind.valueOf(kind), reason), warnings);
    }
}
