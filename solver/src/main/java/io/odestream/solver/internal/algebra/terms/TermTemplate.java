package io.odestream.solver.internal.algebra.terms;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A term whose constants are places in a vector of values, so that several terms can share one.
 *
 * @param places for each {@code ?} of the form
 * @param names of the variables
 */
public record TermTemplate(Form form, List<Integer> places, List<String> names) {

    /** A written term whose constants follow each other from some place on. */
    public static TermTemplate of(String written, List<String> names, int firstPlace) {
        Form form = Form.of(written, names);
        return new TermTemplate(
                form,
                IntStream.range(firstPlace, firstPlace + form.slots().size())
                        .boxed()
                        .toList(),
                names);
    }

    public String term(double[] values) {
        return form.with(places.stream().mapToDouble(place -> values[place]).toArray());
    }

    public Expr formula(double[] values) {
        return TermParser.parse(term(values), names);
    }

    /** The term with a dead time on every mention of a variable. */
    public TermTemplate delaying(int variable, int place) {
        StringBuilder text = new StringBuilder(form.written());
        List<Integer> all = new ArrayList<>(places);
        List<TermParser.Mention> mentions = TermParser.mentions(form.written(), names);
        for (int m = mentions.size() - 1; m >= 0; m--) {
            TermParser.Mention mention = mentions.get(m);
            if (mention.variable() == variable) {
                text.insert(mention.to(), ", ?)").insert(mention.from(), "delay(");
                all.add(
                        (int) form.slots().stream()
                                .filter(slot -> slot.from() < mention.from())
                                .count(),
                        place);
            }
        }
        return new TermTemplate(Form.of(text.toString(), names), all, names);
    }
}
