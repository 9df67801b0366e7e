package io.odestream.solver.internal.algebra.terms;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Turns the parts of formulas that have to be supplied from outside into numbered variables. */
public final class Leaves {
    private final Predicate<Expr> isLeaf;
    private final int first;
    private final List<Expr> found = new ArrayList<>();

    /** @param first the number of the variable that stands for the first leaf */
    public Leaves(Predicate<Expr> isLeaf, int first) {
        this.isLeaf = isLeaf;
        this.first = first;
    }

    /** Whether a formula is the time, a delay or a lag. */
    public static boolean hasMemory(Expr formula) {
        return formula instanceof Expr.Time || formula instanceof Expr.Delay || formula instanceof Expr.Lag;
    }

    /** A formula with a variable for each of its outermost leaves. */
    public Expr replacedIn(Expr formula) {
        if (!isLeaf.test(formula)) {
            return formula.mapParts(this::replacedIn);
        }
        if (!found.contains(formula)) {
            found.add(formula);
        }
        return new Expr.Variable(first + found.indexOf(formula));
    }

    /** The leaves so far, in the order of their variables. */
    public List<Expr> found() {
        return List.copyOf(found);
    }
}
