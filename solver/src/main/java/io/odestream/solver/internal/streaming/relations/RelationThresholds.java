package io.odestream.solver.internal.streaming.relations;

import io.odestream.solver.internal.estimation.validation.ChiSquare;
import io.odestream.solver.settings.Alerting;

/** The thresholds by which relations are chosen, tested and judged. Those that follow from the budget or the criterion are methods. */
final class RelationThresholds {
    /** The rows before the first relations are learnt. With fewer, a search finds drivers in the noise. */
    static final int FIRST_ROWS = 384;

    /** A signal needs so many readings for a relation of its own, which is ten for each column that it may have. */
    static final int FEWEST_READINGS = 100;

    /** The newest rows, this share of all, are not learnt from, since a change may have begun in them. */
    static final double GUARD = 0.1;

    /** A value this many rows older than is usual for its signal says nothing any more. */
    static final int OUTAGE = 20;

    /** Signals with outages of their own may serve the others while that costs less than this share of the rows. */
    static final double MOST_LEFT_OUT = 0.25;

    /** Rows after an outage that are left out while the shorter taps fill again. */
    static final int SETTLING = 16;

    /** The oldest rows, this share of all, only fill the taps. In a full history that is the longest dead time and lag. */
    static final double FILLING = 0.06;

    /** A signal that changes at fewer than this share of its readings is commanded, or else its sensor is coarse. */
    static final double SELDOM = 0.1;

    /** A coarse sensor shows itself by at least so many steps of about one size. Fewer may be those of a set-point. */
    static final int LIKE_STEPS = 8;

    /** No relation is taken to be better than this share of its signal's spread, as for the equations. */
    static final double BEST_PRECISION = 2e-4;

    /** Beside its noise, a controller's output has a spread times a largest step of at least this many times its reading's. A second sensor of the same thing has about as much. */
    static final double CONTROLLER_ADDS = 1.5;

    /** A relation that leaves less than this share of a signal's usual step has its noise in some other signal. */
    static final double GIVEN_AWAY = 0.1;

    /** A driver's effect at once is less than this many times its lasting one. A controller's gain makes it seem far more. */
    static final double OVERSHOOT = 2;

    /** A relation is fitted again, and then searched for again, when its noise has grown by this factor. Over a full history that is three standard errors. */
    static final double STALE = 1.05;

    /** Real residuals have heavier tails than theory gives, so a limit also lies beyond the worst healthy value, by this power of that value's ratio to the ninth decile. For normal values that comes to about one and a half times. */
    static final double TAIL = 0.6;

    /** An exponential average is taken to be independent of one that is this share of its span later. */
    static final double SPANS_APART = 0.5;

    /** The gain's statistic turns from side to side, and so forgets a slow wander within about so many readings. */
    static final int GAIN_MEMORY = 32;

    /** A statistic is tested once so many of its spans have been seen. */
    static final int FEWEST_SPANS = 7;

    /** Held-out rows test a relation's coefficients, but they helped to choose its drivers. With so few readings that doubles the limits; with a full history it no longer matters. */
    static final double SHORT_HISTORY = 300;

    /** What is left of a wandering load is taken to be as large as a mean of so many residuals, however long the span. */
    static final double WANDER = 64;

    /** A first relation, or one with a new driver, has never met new rows, and its limits are this much wider until the next fit. */
    static final double UNTRIED = 1.4;

    /** From this score on a signal is uneasy: it is listed in a warning, and an incident does not clear. Normal noise seldom gets there. */
    static final double UNEASY = 0.6;

    /** About the highest score that normal noise reaches between two fits. */
    static final double ORDINARY = 0.64;

    /** The limits widen by the cube of a healthy score's ratio to the ordinary one, up to this, so that an upset cannot blind them. */
    static final double WIDEST = 2.5;

    /** A widening fades by this power at each fit, which halves it in some twenty thousand rows. */
    static final double FADING = 0.98;

    /** In the scatter a residual counts for at most this many times the usual, so a lone outlier is left to the means. */
    static final double OUTLYING = 3;

    /** So many standard errors of a prediction are allowed for, where readings are missing or it reaches beyond the rows learnt from. */
    static final double ALLOWED_ERRORS = 2;

    /** A law that is curved has higher terms too, which beyond those rows may be this share of the second-order ones. */
    static final double CURVED = 0.5;

    /** A signal is where it used to be within so many of its standard deviations, which normal movement all but never leaves. */
    static final double AS_EVER = 4;

    /** A driver moves about as it used to while its spread is within this factor. A linearisation holds nowhere else. */
    static final double LIKE_SPREAD = 2;

    /** An input's level is new from this share of its range beyond it, which its usual wandering does not reach. */
    static final double NEW_LEVEL = 0.5;

    /** An input's step of this many times its largest is quite new. Below that the limits stretch in proportion. */
    static final double NEW_STEP = 4;

    /** An input's step is its own, and no controller's answer, if its partner leaves more than this share of it unexplained. */
    static final double OWN_MOVE = 0.5;

    /** Rows that are left untested after something new, so that its effect can be learnt: the longest dead time and lag. A stretch fades as fast. */
    static final int ADAPTING_ROWS = 128;

    /** The rows that a change is given to take hold before it is learnt from, which covers the error of its onset. */
    static final int TAKING_HOLD = 16;

    /** An incident may clear after so many easy rows in a row, which is the span of the longest mean. */
    static final int CLEARING_ROWS = 64;

    /** An incident that has not cleared in so many rows is confirmed. They are enough to learn the new relation from. */
    static final int CONFIRMING_ROWS = 2 * RelationWatch.HORIZON;

    /** A break within so many rows of an all-clear is a relapse, as of a change that shows only when the plant moves. */
    static final int WARY_ROWS = 5 * RelationWatch.HORIZON;

    /** A change explains the residuals if it leaves no more than this many times their usual mean square. */
    static final double EXPLAINED = 2;

    /** Two changes explain them equally well if the mean squares that they leave are within this factor, as two fits of one plant are. */
    static final double AS_WELL = 1.25;

    /** The first rows after an onset, in which a change of gain has not had its whole effect. */
    static final int SETTLED_GAIN = 32;

    /** A distance has gone when it is below this share of what it was. A load keeps some of any that has lasted. */
    static final double GONE = 1.0 / 3;

    /** A signal has kept to one side if its mean distance is this share of the root mean square. Swinging leaves far less. */
    static final double ONE_SIDED = 0.5;

    /** A relation is unstable if its echo grows by this factor in a horizon. That of two integrators only doubles. */
    static final double UNSTABLE = 4;

    /** A driver's wear is judged if its part is this many times the noise. A weaker one's effect is mostly how it was measured. */
    static final double STRONG = 3;

    /** The χ² by which one explanation is clearly better than another, which is three deviations. */
    static final double CLEARLY = 9;

    /** Two onsets may be dated so many rows apart in their changes. */
    static final int MISDATED = 3;

    private RelationThresholds() {}

    /** The chance of a false alert in a horizon that each of so many signals may take. */
    static double budget(Alerting alerting, int signals) {
        return alerting.falseAlerts() / 10_000 / Math.max(signals, 1);
    }

    /** The standard errors from which a gain has surely changed: those that the budget would ask of a chart's statistic on every row. */
    static double sureDeviations(double budget) {
        return ChiSquare.deviationsAt(budget / (ChartStatistic.ALL.size() * 2.0 * RelationWatch.HORIZON));
    }

    /** What the extended Bayesian information criterion charges for the best of so many candidates. */
    static double priceOfChoosing(int candidates) {
        return 2 * Math.log(candidates);
    }

    /** The growth of its noise for which one of so many relations is searched again. Among very many, some reach {@link #STALE} by chance. */
    static double staleAmong(int relations, int readings) {
        return Math.max(STALE, 1 + Math.sqrt(priceOfChoosing(relations) / readings));
    }
}
