package io.odestream.solver.internal.streaming.monitoring;

import java.util.Optional;

/** One way in which data can go against a baseline. */
interface ChangeTest {
    /** The grounds that the statistics of so many horizons give to suspect a change, if any. */
    Optional<Suspicion> assess(HorizonStatistics statistics, int horizons);
}
