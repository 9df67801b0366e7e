package io.odestream.solver.internal.algebra.terms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Formulas compiled to straight-line code that computes each shared subexpression once, for several points (lanes) at a
 * time. It owns its registers, so it serves one thread.
 */
public final class Tape {
    private static final int ADD = 0;
    private static final int MULTIPLY = 1;
    private static final int INVERT = 2;
    private static final int POWER = 3;
    private static final int CALL = 4;
    private static final MathFunction[] FUNCTIONS = MathFunction.values();

    /** Whole powers up to this one are multiplied out, which is quicker than pow and shares the lower powers. */
    private static final int LARGEST_UNROLLED_POWER = 16;

    private final int lanes;
    private final int[] code;

    /** One array of lanes for each subexpression, so that every operation is a loop that the JIT vectorises. */
    private final double[][] registers;

    private final double[][] outputs;

    public Tape(List<Expr> formulas, int variables, int lanes) {
        this.lanes = lanes;
        Compiler compiler = new Compiler(variables);
        int[] places = new int[formulas.size()];
        for (int f = 0; f < places.length; f++) {
            places[f] = compiler.register(formulas.get(f));
        }
        code = compiler.code.stream().mapToInt(Integer::intValue).toArray();
        registers = new double[compiler.places.size()][lanes];
        compiler.places.forEach((formula, place) -> {
            if (formula instanceof Expr.Literal constant) {
                Arrays.fill(registers[place], constant.value());
            }
        });
        outputs = new double[places.length][];
        Arrays.setAll(outputs, f -> registers[places[f]]);
    }

    public void set(int variable, int lane, double value) {
        registers[variable][lane] = value;
    }

    /** The value of a formula after {@link #run()}. */
    public double get(int formula, int lane) {
        return outputs[formula][lane];
    }

    /** Adds a multiple of a formula's first {@code count} lanes to those of a sum. */
    void addTo(double[] sum, double factor, int formula, int count) {
        double[] values = outputs[formula];
        for (int lane = 0; lane < count; lane++) {
            sum[lane] += factor * values[lane];
        }
    }

    public void run() {
        run(lanes);
    }

    /** Runs the first {@code count} lanes. */
    void run(int count) {
        for (int at = 0; at < code.length; at += 4) {
            double[] target = registers[code[at + 1]];
            double[] a = registers[code[at + 2]];
            int b = code[at + 3];
            switch (code[at]) {
                case MULTIPLY -> multiply(target, a, registers[b], count);
                case ADD -> add(target, a, registers[b], count);
                default -> apply(code[at], target, a, b, count);
            }
        }
    }

    private static void multiply(double[] target, double[] a, double[] b, int count) {
        for (int lane = 0; lane < count; lane++) {
            target[lane] = a[lane] * b[lane];
        }
    }

    private static void add(double[] target, double[] a, double[] b, int count) {
        for (int lane = 0; lane < count; lane++) {
            target[lane] = a[lane] + b[lane];
        }
    }

    private void apply(int operation, double[] target, double[] a, int b, int count) {
        for (int lane = 0; lane < count; lane++) {
            target[lane] = switch (operation) {
                case INVERT -> 1 / a[lane];
                case POWER -> Math.pow(a[lane], registers[b][lane]);
                default -> FUNCTIONS[b].apply(a[lane]);
            };
        }
    }

    private static final class Compiler {
        final Map<Expr, Integer> places = new HashMap<>();
        final List<Integer> code = new ArrayList<>();

        Compiler(int variables) {
            for (int v = 0; v < variables; v++) {
                allocate(new Expr.Variable(v));
            }
        }

        int register(Expr formula) {
            Integer known = places.get(formula);
            if (known != null) {
                return known;
            } else if (formula instanceof Expr.Sum s) {
                return emit(formula, ADD, register(s.left()), register(s.right()));
            } else if (formula instanceof Expr.Product p) {
                return emit(formula, MULTIPLY, register(p.left()), register(p.right()));
            } else if (formula instanceof Expr.Call c) {
                return emit(
                        formula,
                        CALL,
                        register(c.argument()),
                        Arrays.asList(FUNCTIONS).indexOf(c.function()));
            } else if (formula instanceof Expr.Power p) {
                double exponent = p.exponent();
                if (exponent != Math.rint(exponent) || Math.abs(exponent) > LARGEST_UNROLLED_POWER) {
                    return emit(formula, POWER, register(p.base()), register(new Expr.Literal(exponent)));
                }
                return exponent < 0
                        ? emit(formula, INVERT, register(p.base().power(-exponent)), 0)
                        : emit(formula, MULTIPLY, register(p.base().power(exponent - 1)), register(p.base()));
            }
            return allocate(formula);
        }

        private int emit(Expr formula, int operation, int a, int b) {
            int target = allocate(formula);
            code.addAll(List.of(operation, target, a, b));
            return target;
        }

        private int allocate(Expr formula) {
            int place = places.size();
            places.put(formula, place);
            return place;
        }
    }
}
