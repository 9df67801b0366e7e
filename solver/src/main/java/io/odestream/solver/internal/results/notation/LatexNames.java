package io.odestream.solver.internal.results.notation;

import java.text.Normalizer;
import java.util.List;

/** A user's name for a signal as one upright LaTeX atom, in which no character can act as a command. */
final class LatexNames {
    /** Characters that pdfLaTeX or KaTeX sets only in math mode, in the order of {@link #SYMBOL_COMMANDS}. */
    private static final String SYMBOLS = "αβγδεζηθικλμµνξοπρςστυφχψωϑϕΓΔΘΛΞΠΣΥΦΨΩ°¹²³·×±";

    private static final List<String> SYMBOL_COMMANDS = List.of(("\\alpha \\beta \\gamma \\delta \\varepsilon \\zeta"
                    + " \\eta \\theta \\iota \\kappa \\lambda \\mu \\mu \\nu \\xi o \\pi \\rho \\varsigma \\sigma \\tau"
                    + " \\upsilon \\varphi \\chi \\psi \\omega \\vartheta \\phi \\Gamma \\Delta \\Theta \\Lambda \\Xi \\Pi"
                    + " \\Sigma \\Upsilon \\Phi \\Psi \\Omega {}^\\circ {}^1 {}^2 {}^3 \\cdot \\times \\pm")
            .split(" ", -1));

    private LatexNames() {}

    static String of(String name) {
        if (name.matches("[A-Za-z0-9]+")) {
            return "\\mathrm{" + name + "}";
        }
        StringBuilder atom = new StringBuilder("{\\text{");
        Normalizer.normalize(name, Normalizer.Form.NFC).codePoints().forEach(c -> {
            int symbol = SYMBOLS.indexOf(c);
            atom.append(symbol < 0 ? escaped(c) : "}{" + SYMBOL_COMMANDS.get(symbol) + "}\\text{");
        });
        return atom.append("}}").toString().replace("\\text{}", "");
    }

    private static String escaped(int c) {
        return switch (c) {
            case '#', '$', '%', '&', '_', '{', '}' -> "\\" + (char) c;
            case '\\' -> "\\textbackslash{}";
            case '~' -> "\\textasciitilde{}";
            case '^' -> "\\textasciicircum{}";
            case '<' -> "\\textless{}";
            case '>' -> "\\textgreater{}";
            case '|' -> "\\textbar{}";
            // The braces keep these from joining the next character in a ligature.
            case '-', '`', '\'' -> "{" + (char) c + "}";
            default -> isVisible(c) ? Character.toString(c) : " ";
        };
    }

    /** KaTeX refuses control characters, private ones and accents with nothing to sit on. */
    private static boolean isVisible(int c) {
        return switch (Character.getType(c)) {
            case Character.CONTROL, Character.FORMAT, Character.PRIVATE_USE, Character.SURROGATE -> false;
            default -> !Character.isSpaceChar(c) && (c < 0x300 || c > 0x36f);
        };
    }
}
