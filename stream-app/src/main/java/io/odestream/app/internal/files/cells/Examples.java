package io.odestream.app.internal.files.cells;

/** Cells of one kind: how many there are, and the first. */
final class Examples {
    private long count;
    private long row;
    private String text = "";

    void add(TableRow where, String cell) {
        if (count++ == 0) {
            row = where.number();
            text = cell;
        }
    }

    void addAll(Examples others) {
        if (count == 0 || others.row < row) {
            row = others.row;
            text = others.text;
        }
        count += others.count;
    }

    long count() {
        return count;
    }

    String first() {
        return text;
    }

    @Override
    public String toString() {
        return "\"" + text + "\" in row " + row + (count > 1 ? " and " + (count - 1) + " more" : "");
    }
}
