package io.odestream.app.internal.console;

import java.io.PrintWriter;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;

/** One line on a terminal that shows how far long work has come. Anywhere else it shows nothing. */
public final class ProgressLine implements AutoCloseable {
    /** Work that ends sooner needs no progress, and the line is redrawn this often. */
    private static final long PAUSE_MILLIS = 500;

    private static final String ERASE_LINE = "\r\033[K";

    private final PrintWriter err;
    private final String work;
    private final long start = System.nanoTime();
    private final Timer timer = new Timer("progress", true);
    private volatile double share = Double.NaN;
    private boolean shown;
    private boolean closed;

    /** Starts showing {@code work}, such as "replaying". The launcher says whether standard error is a terminal. */
    public ProgressLine(PrintWriter err, String work) {
        this.err = err;
        this.work = work;
        if (Boolean.getBoolean("odestream.terminal")) {
            timer.schedule(
                    new TimerTask() {
                        @Override
                        public void run() {
                            draw();
                        }
                    },
                    PAUSE_MILLIS,
                    PAUSE_MILLIS);
        }
    }

    /** Sets the share of the work that is done, from 0 to 1. It is cheap enough to call for every row. */
    public void done(double shareDone) {
        share = shareDone;
    }

    /** Takes the line away while something else is printed. */
    public synchronized void aside(Runnable printing) {
        if (shown) {
            err.print(ERASE_LINE);
            err.flush();
            shown = false;
        }
        printing.run();
    }

    private synchronized void draw() {
        if (!closed) {
            String percent = Double.isNaN(share) ? "" : Math.round(100 * share) + "%, ";
            err.print(ERASE_LINE + work + ": " + percent + TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start)
                    + " s");
            err.flush();
            shown = true;
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        aside(timer::cancel);
    }
}
