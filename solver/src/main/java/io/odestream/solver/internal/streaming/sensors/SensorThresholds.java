package io.odestream.solver.internal.streaming.sensors;

/** The thresholds by which a sensor is found silent, stuck or spiking, and sound again. */
final class SensorThresholds {
    /** A habit is known after so many readings, which give its size to about a tenth. */
    static final int KNOWN_HABIT = 100;

    /** A sensor is silent after so many of its usual gaps. Lost messages do not run that long. */
    static final double MISSED = 20;

    /** Gaps and repeats come in clusters, so a fault must also be this many times the longest that has passed. */
    static final double BEYOND_LONGEST = 3;

    /** The chance of a run of equal readings below which they are left out. To lose so few sound ones does no harm. */
    static final double DOUBTFUL = 1e-3;

    /** The chance below which such a run is a fault. On fifty sensors that is the default budget of false alerts. */
    static final double IMPOSSIBLE = 1e-9;

    /** The share of its steps at which a noisy signal turns round at least. Noise gives two in three, and smooth movement hardly any. */
    static final double JITTERY = 0.25;

    /** A usual step of so many smallest steps cannot vanish by rounding. */
    static final double FINE = 4;

    /** A spike is so many times the usual distance of a reading from the mean of its neighbours, which normal noise never is. */
    static final double FAR = 6;

    /** A burst is this many more spikes than usual in about a horizon. Lone ones do not gather so by chance. */
    static final double BURST = 8;

    /** A sensor that has always given spikes must give this many times as many. */
    static final double BEYOND_USUAL = 4;

    /** A signal that pulsed before it had moved so many times is one that moves by pulses, like a dosing pump. */
    static final int FIRST_MOVES = 8;

    /** Horizons of sound readings that end a silence, so that a link that flickers is one incident. */
    static final double RECOVERY = 0.5;

    /** The same where a fault tends to come and go. */
    static final double INTERMITTENT_RECOVERY = 2;

    /** A fault is announced once it has lasted this many times as long as one of its kind that was dismissed. */
    static final double CLEARLY_LONGER = 2;

    private SensorThresholds() {}
}
