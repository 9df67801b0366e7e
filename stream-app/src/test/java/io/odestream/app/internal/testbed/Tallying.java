package io.odestream.app.internal.testbed;

import io.odestream.app.internal.assets.Learner;
import io.odestream.solver.model.Effort;
import io.odestream.solver.model.Trace;
import java.nio.ByteBuffer;
import java.util.List;

/** A learner whose whole state is a count. */
abstract class Tallying implements Learner {
    long count;

    Tallying(long count) {
        this.count = count;
    }

    /** The count in a checkpoint, which may be padded in front. */
    static long countIn(byte[] checkpoint) {
        return ByteBuffer.wrap(checkpoint).getLong(checkpoint.length - Long.BYTES);
    }

    @Override
    public byte[] checkpoint() {
        return ByteBuffer.allocate(Long.BYTES).putLong(count).array();
    }

    @Override
    public List<Trace> traces() {
        return List.of();
    }

    @Override
    public Effort effort() {
        return new Effort(0, 0, 0, 0);
    }

    @Override
    public boolean resumed() {
        return true;
    }
}
