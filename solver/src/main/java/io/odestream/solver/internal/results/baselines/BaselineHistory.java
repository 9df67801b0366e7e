package io.odestream.solver.internal.results.baselines;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;

/** The few baselines that a plant may return to. */
public final class BaselineHistory<T> {
    /** Each costs a test at every mismatch. The oldest always stays, since a repair undoes many steps of wear at once. */
    private static final int MOST = 6;

    private final List<FormerBaseline<T>> formers = new ArrayList<>();

    public void add(FormerBaseline<T> former) {
        if (formers.size() == MOST) {
            formers.remove(1);
        }
        formers.add(former);
    }

    public List<FormerBaseline<T>> oldestFirst() {
        return List.copyOf(formers);
    }

    public List<FormerBaseline<T>> newestFirst() {
        List<FormerBaseline<T>> reversed = new ArrayList<>(formers);
        Collections.reverse(reversed);
        return reversed;
    }

    public boolean isEmpty() {
        return formers.isEmpty();
    }

    /** Forgets the baseline that holds again, and those of its signals that came after it. */
    public void returnTo(FormerBaseline<T> former) {
        forget(other -> other.leftAt() >= former.leftAt() && other.concerns(former.signals()));
    }

    public void forget(Predicate<FormerBaseline<?>> which) {
        formers.removeIf(which);
    }
}
