package io.odestream.solver.internal.results.notation;

/** Writes a sum with its signs folded into the operators: {@code -a + b - c}. */
final class SignedSum {
    private final StringBuilder text = new StringBuilder();

    SignedSum add(boolean negative, String magnitude) {
        if (!text.isEmpty()) {
            text.append(negative ? " - " : " + ");
        } else if (negative) {
            text.append('-');
        }
        text.append(magnitude);
        return this;
    }

    @Override
    public String toString() {
        return text.isEmpty() ? "0" : text.toString();
    }
}
