package io.odestream.solver.internal.results.linear;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What can be reached in a directed graph. */
final class Reach {
    private Reach() {}

    /** The first nodes and all that edges lead to from them, in ascending order. */
    static Set<Integer> from(IntStream first, int nodes, BiPredicate<Integer, Integer> edge) {
        Set<Integer> reached = first.boxed().collect(Collectors.toCollection(TreeSet::new));
        Deque<Integer> open = new ArrayDeque<>(reached);
        while (!open.isEmpty()) {
            int from = open.remove();
            for (int to = 0; to < nodes; to++) {
                if (edge.test(from, to) && reached.add(to)) {
                    open.add(to);
                }
            }
        }
        return reached;
    }
}
