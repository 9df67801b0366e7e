package io.odestream.solver.internal.streaming.relations;

import io.odestream.solver.internal.preparation.signals.Jitter;

/**
 * The signs of a {@link Jitter} as bits, 64 readings to a word. Every pair of signals is asked whether one repeats the other's
 * noise, and their signs rule nearly all pairs out at a sixtieth of the cost.
 *
 * @param quiet the places that were not cut off
 */
record BendSigns(long[] up, long[] down, long[] quiet) {
    static BendSigns of(Jitter jitter) {
        double[] bends = jitter.bends();
        int words = (bends.length + Long.SIZE - 1) / Long.SIZE;
        BendSigns signs = new BendSigns(new long[words], new long[words], new long[words]);
        for (int i = 0; i < bends.length; i++) {
            int word = i / Long.SIZE;
            int bit = i % Long.SIZE;
            signs.up[word] |= (bends[i] > 0 ? 1L : 0L) << bit;
            signs.down[word] |= (bends[i] < 0 ? 1L : 0L) << bit;
            signs.quiet[word] |= (Math.abs(bends[i]) < jitter.cut() ? 1L : 0L) << bit;
        }
        return signs;
    }

    /** Whether two signs in three agree, or two in three are opposite. Noise that is repeated has about six in seven. */
    boolean mayBeRepeatedBy(BendSigns other) {
        int same = 0;
        int opposite = 0;
        for (int word = 0; word < up.length; word++) {
            same += Long.bitCount(other.quiet[word] & ((up[word] & other.up[word]) | (down[word] & other.down[word])));
            opposite +=
                    Long.bitCount(other.quiet[word] & ((up[word] & other.down[word]) | (down[word] & other.up[word])));
        }
        return Math.max(same, opposite) >= 2 * Math.min(same, opposite);
    }
}
