package io.odestream.solver.internal.identification.criterion;

/** What models of every kind are judged by. Prices of terms follow from the number of readings and candidates. */
public final class CriterionThresholds {
    /**
     * A misfit that repeats is one piece of evidence however often it is met, so the errors of an approximation count as
     * no more than this many. A term must then lower their variance by about 5%.
     */
    public static final double MOST_ERRORS = 200;

    /** Powers and products run wild outside the range of the data, so in an approximation each must gain this factor. */
    public static final double WORTH_A_POWER = 1.5;

    /** A variance is far smaller than another if it is so by this factor, be it that of errors or of disturbances. */
    public static final double FAR_BETTER = 2;

    /** Errors below this share of a state's deviation are of no practical interest. */
    public static final double GOOD_ENOUGH = 0.005;

    /** An approximation must predict all but this share of each state's variance, one period ahead. Where exact equations miss
     * more, disturbances are what moves the plant, and the data are too weak to show that those are white. */
    public static final double MOST_UNEXPLAINED = 0.2;

    /** Where the rest is white disturbance, no model could do better, so less is asked. */
    public static final double MOST_UNEXPLAINED_IF_EXACT = 0.6;

    /** Any curve fits a swing or two roughly, so an approximation to fewer periods than this must fit more closely. */
    public static final double ENOUGH_PERIODS = 4;

    /** A rival within this margin is about as likely to be the truth as the term shown. */
    public static final double TOSS_UP = 1;

    /** Innovations this many standard deviations too large are no chance, in any record. */
    public static final double SURPRISE = 6;

    private CriterionThresholds() {}
}
