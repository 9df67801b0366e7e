package io.odestream.app.internal.assets;

import io.odestream.app.internal.crew.Pace;
import io.odestream.app.internal.fleet.DropReason;
import io.odestream.solver.data.Sample;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Effort;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.Excerpt;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes an asset through its log in turns, on whichever thread is free.
 *
 * <p>News, which every action is, ends a turn with a snapshot, so a log never holds samples whose news has been published. When a log is taken
 * again after a restart, its routine models are passed over, and any news is the work of other settings or of another
 * release, and is published.
 */
public final class Runner {
    /** A turn ends after this time or this many outputs, so that assets share the threads and events go out soon. */
    private static final long TURN_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    private static final int TURN_OUTPUTS = 64;

    /** A question about traces waits for a usual turn to end, and not for a search. */
    private static final long TRACES_WAIT_MILLIS = 200;

    private final String name;
    private final Learner.Factory learners;
    private final Lock working = new ReentrantLock();
    private final Rejections rejections = new Rejections();
    private byte @Nullable [] unread;
    private @Nullable Asset asset;
    private Standing standing;

    /** The steps still to be taken whose outputs have been published. */
    private long repeats;

    private volatile List<Trace> traces = List.of();

    /** {@code repeats} are the steps after the snapshot whose outputs have been published. */
    public Runner(String name, Learner.Factory learners, byte @Nullable [] snapshot, long repeats, Standing standing) {
        this.name = name;
        this.learners = learners;
        this.unread = snapshot;
        this.repeats = repeats;
        this.standing = standing;
    }

    /** The snapshot of an asset that has seen nothing, and whose next incident follows this one. */
    public static byte[] blank(String name, Learner.Factory learners, int lastIncident) {
        return new Asset(name, learners, lastIncident).snapshot();
    }

    /**
     * Works on the next deliveries. If it throws, this runner must not be used again.
     *
     * @param snapshotDue whether to take a snapshot if it gets to their end
     */
    public Turn run(List<Delivery> deliveries, boolean snapshotDue, Pace pace) {
        working.lock();
        try {
            if (asset == null) {
                asset = restore();
                unread = null;
            }
            return new TurnInProgress(asset, pace).through(deliveries, snapshotDue);
        } finally {
            working.unlock();
        }
    }

    /** May be called from any thread. During a search it gives what it gave last. */
    public List<Trace> traces() {
        try {
            if (working.tryLock(TRACES_WAIT_MILLIS, TimeUnit.MILLISECONDS)) {
                try {
                    traces = asset == null ? List.of() : asset.traces();
                } finally {
                    working.unlock();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return traces;
    }

    private Asset restore() {
        try {
            return unread == null ? new Asset(name, learners) : Asset.restore(name, learners, unread);
        } catch (RuntimeException e) {
            throw new UnreadableStateException(e);
        }
    }

    /** One turn. */
    private final class TurnInProgress implements Outcome {
        private final Asset subject;
        private final Pace pace;
        private final long start;
        private final List<Output> outputs = new ArrayList<>();
        private int steps;
        private boolean news;
        private boolean searched;
        private boolean renewed;

        TurnInProgress(Asset subject, Pace pace) {
            this.subject = subject;
            this.pace = pace;
            start = pace.nanos();
        }

        Turn through(List<Delivery> deliveries, boolean snapshotDue) {
            renewed = subject.renewSettings();
            for (Delivery delivery : deliveries) {
                for (int step = 0; step < delivery.steps(); step++) {
                    if (steps > 0 && isOver()) {
                        return end(news || searched);
                    }
                    take(delivery, step);
                }
            }
            return end(news || searched || snapshotDue);
        }

        private boolean isOver() {
            return news || searched || outputs.size() >= TURN_OUTPUTS || pace.nanos() - start > TURN_NANOS;
        }

        private void take(Delivery delivery, int step) {
            int first = outputs.size();
            subject.take(delivery, step, pace, this);
            if (!subject.condition().equals(standing.condition())) {
                standing = standing.in(subject.condition());
                outputs.add(first, new Output.Changed(subject.now(delivery.arrival()), subject.condition()));
                news = true;
            }
            if (repeats > 0 && !news) {
                outputs.subList(first, outputs.size()).clear();
            }
            if (news || searched || step == delivery.steps() - 1) {
                rejections.drain(name, repeats > 0 ? dropped -> {} : outputs::add);
            }
            repeats = Math.max(0, repeats - 1);
            steps++;
        }

        private Turn end(boolean withSnapshot) {
            return new Turn(steps, outputs, withSnapshot || renewed ? subject.snapshot() : null, subject.front());
        }

        @Override
        public void event(Event event) {
            found(new Output.Found(event, List.of()));
        }

        @Override
        public void alert(Alert alert, List<Excerpt> excerpts) {
            found(new Output.Found(alert, excerpts));
        }

        private void found(Output.Found found) {
            news |= standing.isNews(found.event());
            standing = standing.after(found.event());
            outputs.add(found);
        }

        @Override
        public void acted(Output.Acted acted) {
            news = true;
            standing = (acted.present() == null ? standing : standing.after(acted.present())).in(acted.condition());
            outputs.add(acted);
        }

        @Override
        public void restarted(ModelUpdate announcement) {
            event(announcement);
            news = true;
        }

        @Override
        public void rejected(Sample sample, Origin origin, DropReason reason, Supplier<String> why) {
            String explanation = rejections.add(sample, origin, reason, why);
            if (reason.makesDeadLetter() && subject.condition().halt() == null) {
                subject.lost(sample, () -> explanation);
            }
        }

        @Override
        public void solved(Effort work, long nanos) {
            searched |= work.searches() > 0;
            outputs.add(new Output.Solved(work, nanos));
        }
    }
}
