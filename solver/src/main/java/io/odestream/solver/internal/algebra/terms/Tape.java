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
    private final int[] outputs;
    private final double[] registers;

    public Tape(List<Expr> formulas, int variables, int lanes) {
        this.lanes = lanes;
        Compiler compiler = new Compiler(variables, lanes);
        outputs = new int[formulas.size()];
        for (int f = 0; f < outputs.length; f++) {
            outputs[f] = compiler.register(formulas.get(f));
        }
        code = compiler.code.stream().mapToInt(Integer::intValue).toArray();
        registers = new double[compiler.places.size() * lanes];
        compiler.places.forEach((formula, place) -> {
            if (formula instanceof Expr.Constant constant) {
                Arrays.fill(registers, place, place + lanes, constant.value());
            }
        });
    }

    public void set(int variable, int lane, double value) {
        registers[variable * lanes + lane] = value;
    }

    /** The value of a formula after {@link #run()}. */
    public double get(int formula, int lane) {
        return registers[outputs[formula] + lane];
    }

    public void run() {
        double[] r = registers;
        for (int at = 0; at < code.length; at += 4) {
            int operation = code[at];
            int target = code[at + 1];
            int a = code[at + 2];
            int b = code[at + 3];
            for (int lane = 0; lane < lanes; lane++) {
                double x = r[a + lane];
                r[target + lane] = switch (operation) {
                    case MULTIPLY -> x * r[b + lane];
                    case ADD -> x + r[b + lane];
                    case INVERT -> 1 / x;
                    case POWER -> Math.pow(x, r[b + lane]);
                    default -> FUNCTIONS[b].apply(x);
                };
            }
        }
    }

    private static final class Compiler {
        final Map<Expr, Integer> places = new HashMap<>();
        final List<Integer> code = new ArrayList<>();
        final int lanes;

        Compiler(int variables, int lanes) {
            this.lanes = lanes;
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
                    return emit(formula, POWER, register(p.base()), register(new Expr.Constant(exponent)));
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
            int place = places.size() * lanes;
            places.put(formula, place);
            return place;
        }
    }
}
