package io.odestream.solver.internal.results.simulation;

import io.odestream.solver.internal.preparation.signals.Roughness;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.Smoother;

/**
 * What the readings of one state say about where it starts.
 *
 * @param readings all of them but the spikes
 * @param first those that bear on the start of a measured state
 * @param curve a smooth curve through all the readings
 * @param noise the standard deviation of a reading
 */
record Opening(Series readings, Series first, Smoother curve, double noise) {

    /** The opening of at least one reading, from a time on. It is as long as two windows of the smoother. */
    static Opening of(Series readings, double time) {
        Roughness roughness = new Roughness(readings);
        double noise = roughness.noise(Roughness.rounding(readings));
        Series clean = roughness.withoutSpikes(noise);
        int neighbours = Smoother.bestNeighbours(clean);
        int from = clean.firstFrom(time);
        int count = Math.min(2 * neighbours, Math.max(3, clean.size() / 4));
        return new Opening(
                clean, clean.slice(from, Math.min(from + count, clean.size())), new Smoother(clean, neighbours), noise);
    }
}
