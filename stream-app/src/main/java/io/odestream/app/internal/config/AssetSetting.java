package io.odestream.app.internal.config;

import io.odestream.solver.settings.Alerting;
import java.util.List;
import java.util.Locale;

/** Every setting of an asset. Each is the option {@code --key} and the YAML key {@code key}, with the same values. */
public enum AssetSetting {
    STATES(
            HelpSection.PLANT,
            Shape.LIST,
            "a,b",
            "Signals to find equations for. Default: every numeric signal that is not an input."),
    INPUTS(HelpSection.PLANT, Shape.LIST, "u,w", "Signals that drive the plant."),
    INPUT_SHAPE(HelpSection.PLANT, Shape.ONE, "SHAPE", "An input between samples: hold (default), linear or smooth."),
    ORDER(
            HelpSection.PLANT,
            Shape.LIST,
            "0|1|2",
            "With 0 a state x itself equals its terms; with 2 it gets an unmeasured rate x' and an equation for x''. For single states: x=2,y=1. Default: orders, dead times and lags are chosen from the data."),
    TERMS(
            HelpSection.PLANT,
            Shape.LIST,
            "LIST",
            "Candidate terms: poly:N, trig, sqrt, inverse, exp, log, abs, sign, arrhenius, saturation, paper, or a written term such as exp(-?/T)*A or delay(u, ?), where ? is a constant to fit and t is the time. Default: poly:3."),

    LIBRARY(
            HelpSection.KNOWLEDGE,
            Shape.REPEATED,
            "x=LIST",
            "Candidate terms of one state, in place of the common ones."),
    REQUIRE(HelpSection.KNOWLEDGE, Shape.TERMS, "x:TERM", "Terms that the equation of x must have."),
    FORBID(HelpSection.KNOWLEDGE, Shape.TERMS, "x:TERM", "Terms that it must not have."),
    KNOWN(HelpSection.KNOWLEDGE, Shape.LIST, "x:TERM=N", "Coefficients whose value is known."),
    BOUND(HelpSection.KNOWLEDGE, Shape.LIST, "x:TERM=LO..HI", "Bounds on coefficients; either end may be left out."),
    SIGN(HelpSection.KNOWLEDGE, Shape.LIST, "x:TERM=+|-", "Signs of coefficients."),
    BALANCE(
            HelpSection.KNOWLEDGE,
            Shape.REPEATED,
            "EQUALITY",
            "A linear equality between coefficients, such as 'A:A + 2*B:A = 0'."),
    STATE_BOUND(HelpSection.KNOWLEDGE, Shape.LIST, "x=LO..HI", "Bounds on estimated states. Needs the solver ipopt."),

    MIN_CHANGE(
            HelpSection.ALERTS,
            Shape.ONE,
            "SHARE",
            "The smallest relative change of a coefficient that is worth an alert. Default: "
                    + Alerting.DEFAULT.minChange() + "."),
    FALSE_ALERTS(
            HelpSection.ALERTS,
            Shape.ONE,
            "N",
            "False alerts to accept in 10,000 quiet horizons. Default: " + Alerting.DEFAULT.falseAlerts() + "."),
    BASELINE(
            HelpSection.ALERTS,
            Shape.FILE,
            "MODEL.json",
            "A known-good model to compare with, in place of the first that converges."),
    SENSOR_RANGE(
            HelpSection.ALERTS, Shape.LIST, "x=LO..HI", "What a sensor can read; anything outside is a sensor fault."),
    SILENCE(HelpSection.ALERTS, Shape.ONE, "TIME", "How long a signal may go without a reading."),

    METHOD(HelpSection.TUNING, Shape.ONE, "METHOD", "How terms are chosen: evidence (default) or paper."),
    SOLVER(HelpSection.TUNING, Shape.ONE, "SOLVER", "What solves a horizon: structured (default) or ipopt."),
    HORIZON(HelpSection.TUNING, Shape.ONE, "TIME", "The length of time that one solve covers."),
    STRIDE(HelpSection.TUNING, Shape.ONE, "TIME", "The time between solves."),
    ELEMENTS(HelpSection.TUNING, Shape.ONE, "N", "Finite elements in a horizon."),
    NOISE(HelpSection.TUNING, Shape.LIST, "x=SD", "The standard deviation of single sensors."),
    MAX_VARIATION(HelpSection.TUNING, Shape.ONE, "CV", "The coefficient of variation above which a term is dropped."),
    PENALTY(
            HelpSection.TUNING,
            Shape.ONE,
            "WEIGHT",
            "The weight of a penalty on coefficients. Needs the solver ipopt."),
    L1_SHARE(HelpSection.TUNING, Shape.ONE, "SHARE", "The share of that penalty that is l1; the rest is l2."),

    SMOOTHING_WINDOW(HelpSection.PAPER, Shape.ONE, "N", "The first Savitzky-Golay window, in samples."),
    SMOOTHING_STEP(HelpSection.PAPER, Shape.ONE, "N", "Its growth in each pass."),
    SMOOTHING_TOLERANCE(HelpSection.PAPER, Shape.ONE, "SHARE", "The relative change at which smoothing stops."),
    GRANGER_P(HelpSection.PAPER, Shape.ONE, "P", "The p-value above which the Granger screen drops a term."),
    OLS_P(HelpSection.PAPER, Shape.ONE, "P", "The p-value above which the least-squares screen drops a term."),
    BOUNDS_SIGNIFICANCE(HelpSection.PAPER, Shape.ONE, "P", "The significance level of the bounds on coefficients."),
    SCHEME(HelpSection.PAPER, Shape.ONE, "SCHEME", "Collocation: radau or legendre."),
    POINTS(HelpSection.PAPER, Shape.ONE, "N", "Collocation points in an element, up to 15."),
    SOLVES_PER_ROUND(HelpSection.PAPER, Shape.ONE, "N", "Solves between thresholding rounds."),
    SOLVES_TO_CONVERGE(HelpSection.PAPER, Shape.ONE, "N", "Solves without a change of terms that mean convergence.");

    /** The groups that the help shows settings in. */
    public enum HelpSection {
        PLANT("The plant"),
        KNOWLEDGE("What you know already"),
        ALERTS("Alerts"),
        TUNING("Tuning (worked out from the data unless set)"),
        PAPER("With --method paper");

        private final String heading;

        HelpSection(String heading) {
            this.heading = heading;
        }

        public String heading() {
            return heading;
        }
    }

    /** How a setting's value falls into items. */
    enum Shape {
        ONE,
        /** One path, which in a YAML file starts from that file's folder. */
        FILE,
        /** Items between commas. In YAML, {@code {x: 2}} is the item {@code x=2}. */
        LIST,
        /** Items between commas. In YAML, {@code {x: [a, b]}} is the items {@code x:a} and {@code x:b}. */
        TERMS,
        /** Items that may hold commas themselves, so the option is given once for each. */
        REPEATED
    }

    private final HelpSection topic;
    private final Shape shape;
    private final String label;
    private final String description;

    AssetSetting(HelpSection topic, Shape shape, String label, String description) {
        this.topic = topic;
        this.shape = shape;
        this.label = label;
        this.description = description;
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public HelpSection topic() {
        return topic;
    }

    /** What a value looks like. */
    public String label() {
        return label;
    }

    public String description() {
        return description;
    }

    Shape shape() {
        return shape;
    }

    /** The items of one piece of text. */
    List<String> items(String text) {
        if (this == STATES || this == INPUTS) {
            return SettingSyntax.names(text);
        }
        return shape == Shape.LIST || shape == Shape.TERMS ? SettingSyntax.split(text) : List.of(text.strip());
    }
}
