package io.odestream.solver.internal.streaming.online;

/** The thresholds of tracking and diagnosis that follow neither from the false-alert budget nor from the criterion. */
final class OnlineThresholds {
    /** Below this share of its usual spread a state is at rest, and its readings would only wear away what is known. */
    static final double AT_REST = 0.05;

    /** A disturbed state is also at rest within this many times its noise, where its estimate is too unsure to learn from. */
    static final double STIRRED = 3;

    /** A young model is reviewed up to so many horizons: a term that they do not show has little effect, and more would hold up the stream. */
    static final double REVIEW_HORIZONS = 16;

    /** Equations hold again once they have explained so many horizons, which is as many as learning asks of new ones. */
    static final double CLEAR_HORIZONS = 2;

    /** An incident ends within this many horizons. Doubt between rivals is given up on, and stated, after half of them. */
    static final double INCIDENT_HORIZONS = 10;

    /** Rounds that no model fits before the library is blamed; they span about three horizons, which outlasts an upset. */
    static final int UNEXPLAINED_ROUNDS = 4;

    /** Held-out prediction can miss this share of the variance by chance alone, whatever the baseline missed. */
    static final double NEGLIGIBLE_SHARE = 0.02;

    /** A law does as well as an earlier one if its innovations have grown by less than this factor, which a load can bring. */
    static final double AS_WELL = 1.5;

    /** A rival explanation within this χ², or odds of about 12 to 1, leaves a naming in doubt. */
    static final double RIVAL_MARGIN = 5;

    /** A sensor's error explains a change if it leaves less than this share of the change's mean square. */
    static final double LEFT_BY_A_SENSOR = 0.05;

    /** Where a mismatch has not been dated, former baselines are also tried on the newest half, quarter and eighth of the readings. */
    static final int HALVINGS = 3;

    /** Equations that miss less than this share of the variance can overrule a relation, even if a trace of colour is left. */
    static final double ALL_BUT_EXACT = 0.005;

    private OnlineThresholds() {}
}
