package io.odestream.solver.internal.algebra.collocation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Elements in time order, with the states at their nodes. Arrays are shared, and never changed once they are in one.
 *
 * @param nodes for each element, variable {@code i} at node {@code k} (0 to K) is at {@code k * size + i}
 */
public record Trajectory(List<Element> elements, double[][] nodes) {
    public static final Trajectory EMPTY = new Trajectory(List.of(), new double[0][]);

    public int length() {
        return nodes.length;
    }

    public Element element(int index) {
        return elements.get(index);
    }

    /** Whether an element follows on from the one before it in this trajectory. */
    public boolean continues(int index) {
        return index > 0 && index < nodes.length && elements.get(index).joined();
    }

    public Trajectory withNodes(double[][] others) {
        return new Trajectory(elements, others);
    }

    public Trajectory slice(int from, int to) {
        return new Trajectory(List.copyOf(elements.subList(from, to)), Arrays.copyOfRange(nodes, from, to));
    }

    public Trajectory plus(Trajectory later) {
        List<Element> all = new ArrayList<>(elements);
        all.addAll(later.elements);
        double[][] both = Arrays.copyOf(nodes, all.size());
        System.arraycopy(later.nodes, 0, both, nodes.length, later.nodes.length);
        return new Trajectory(all, both);
    }

    /** A variable at the fraction {@code tau} of an element. */
    public double value(CollocationScheme scheme, int element, double tau, int variable) {
        int size = nodes[element].length / (scheme.points() + 1);
        double value = 0;
        for (int k = 0; k <= scheme.points(); k++) {
            value += scheme.basis(k, tau) * nodes[element][k * size + variable];
        }
        return value;
    }

    /** When the last element ends. */
    public double end() {
        return elements.get(nodes.length - 1).end();
    }

    /** The first element that begins at or after a time, or {@link #length()}. */
    public int firstFrom(double time) {
        int first = nodes.length;
        while (first > 0 && elements.get(first - 1).start() >= time) {
            first--;
        }
        return first;
    }

    /** These elements with their nodes on another trajectory, wherever that one covers them. */
    public Trajectory following(CollocationScheme scheme, Trajectory other) {
        double[][] moved = new double[nodes.length][];
        int source = 0;
        for (int e = 0; e < nodes.length && other.length() > 0; e++) {
            moved[e] = nodes[e].clone();
            int size = nodes[e].length / (scheme.points() + 1);
            for (int k = 0; k <= scheme.points(); k++) {
                double time = element(e).start() + scheme.node(k) * element(e).length();
                while (source + 1 < other.length() && other.element(source + 1).start() <= time) {
                    source++;
                }
                double tau = (time - other.element(source).start())
                        / other.element(source).length();
                for (int v = 0; v < size && Math.abs(tau - 0.5) < 0.51; v++) {
                    moved[e][k * size + v] = other.value(scheme, source, tau, v);
                }
            }
        }
        return other.length() > 0 ? withNodes(moved) : this;
    }

    /** The samples of one state. */
    public double samples(int state) {
        double count = 0;
        for (Element element : elements) {
            count += element.readings()[state].count();
        }
        return count;
    }

    /** The sum of squared errors of one state's samples, when the system has {@code size} variables. */
    public double squaredError(int state, int size) {
        double sum = 0;
        for (int e = 0; e < nodes.length; e++) {
            sum += elements.get(e).readings()[state].squaredError(nodes[e], state, size);
        }
        return sum;
    }

    /** The time that the elements cover, outages left out. */
    public double duration() {
        double duration = 0;
        for (Element element : elements) {
            duration += element.length();
        }
        return duration;
    }
}
