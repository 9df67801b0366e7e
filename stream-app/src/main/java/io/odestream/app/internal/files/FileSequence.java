package io.odestream.app.internal.files;

import io.odestream.app.internal.console.Spelling;
import io.odestream.app.internal.console.Words;
import io.odestream.app.internal.files.samples.Extent;
import io.odestream.solver.data.BadInputException;
import io.odestream.solver.data.Sample;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/**
 * Several files as one recording. A file that overlaps the one before loses the rows up to that one's end. One without
 * dates whose times start again is moved, to follow one step after.
 */
public final class FileSequence implements AutoCloseable {
    private final List<Part> parts = new ArrayList<>();
    private final List<DataFile> open = new ArrayList<>();
    private final Consumer<String> remarks;

    /**
     * A file, and what is added to its times.
     *
     * @param after its rows count from beyond this time of its own
     */
    record Part(Path file, DataFile data, double shift, double after) {
        double last() {
            return data.extent().last() + shift;
        }
    }

    /** A sequence of no files yet. {@code remarks} is told how each joins the one before. */
    public FileSequence(Consumer<String> remarks) {
        this.remarks = remarks;
    }

    /**
     * Adds the next file, which is closed with the sequence.
     *
     * @throws BadInputException if it cannot continue the others
     */
    public void add(Path file, DataFile data) {
        open.add(data);
        if (parts.isEmpty()) {
            parts.add(new Part(file, data, 0, Double.NEGATIVE_INFINITY));
            return;
        }
        Part before = parts.get(parts.size() - 1);
        requireSameClock(before, file, data);
        compareSignals(before, file, data);
        parts.add(join(before, file, data));
    }

    private static void requireSameClock(Part before, Path file, DataFile data) {
        if (data.dated() != before.data.dated()) {
            throw refusal(file, "only one of it and %s has dates; give both the same kind of time", before);
        }
        if (!data.timeUnit().isEmpty()
                && !before.data.timeUnit().isEmpty()
                && !data.timeUnit().equalsIgnoreCase(before.data.timeUnit())) {
            throw refusal(file, "its times are in another unit than those of %s; give both the same", before);
        }
    }

    private void compareSignals(Part before, Path file, DataFile data) {
        List<String> lost = before.data.signals().stream()
                .filter(signal -> !data.signals().contains(signal))
                .toList();
        List<String> gained = data.signals().stream()
                .filter(signal -> !before.data.signals().contains(signal))
                .toList();
        if (gained.size() == data.signals().size()) {
            throw refusal(
                    file,
                    "it has no signal in common with %s; the files must be of one asset, one after the other",
                    before);
        }
        if (!lost.isEmpty()) {
            remark(file, "warning: it lacks " + Spelling.list(lost) + ", which will be silent there");
        }
        if (!gained.isEmpty()) {
            remark(file, "it adds " + Spelling.list(gained));
        }
    }

    private Part join(Part before, Path file, DataFile data) {
        Extent earlier = before.data.extent();
        Extent own = data.extent();
        if (own.first() > earlier.last()) {
            return new Part(file, data, before.shift, earlier.last());
        }
        boolean restarts = own.first() <= (earlier.first() + earlier.last()) / 2 || own.last() <= earlier.last();
        if (!data.dated() && restarts) {
            double step = DoubleStream.of(earlier.step(), own.step(), 1)
                    .filter(Double::isFinite)
                    .findFirst()
                    .orElseThrow();
            double start = before.last() + step;
            remark(file, "its times start again, so they are moved to go on from " + Words.time(start));
            return new Part(file, data, start - own.first(), Double.NEGATIVE_INFINITY);
        }
        if (own.last() <= earlier.last()) {
            throw refusal(file, "it ends no later than %s; give the files oldest first", before);
        }
        if (own.first() < earlier.first()) {
            throw refusal(file, "it begins before %s; give the files oldest first", before);
        }
        remark(file, "left out: the rows up to " + data.moment(earlier.last()) + ", which the file before covers");
        return new Part(file, data, before.shift, earlier.last());
    }

    private void remark(Path file, String text) {
        remarks.accept(DataFile.name(file) + ": " + text);
    }

    private static BadInputException refusal(Path file, String problem, Part before) {
        return new BadInputException(DataFile.name(file) + ": " + problem.replace("%s", DataFile.name(before.file)));
    }

    /** The signals of any of the files. */
    public List<String> signals() {
        return parts.stream()
                .flatMap(part -> part.data.signals().stream())
                .distinct()
                .toList();
    }

    /** The samples of all files, those that overlap included. */
    public long size() {
        return parts.stream().mapToLong(part -> part.data.size()).sum();
    }

    /** The time of the first sample. */
    public double first() {
        return parts.get(0).data.extent().first();
    }

    /** The time of the last. */
    public double last() {
        return parts.get(parts.size() - 1).last();
    }

    /** Whether times are seconds since the epoch. */
    public boolean dated() {
        return parts.get(0).data.dated();
    }

    List<Part> parts() {
        return parts;
    }

    /** Gives out the samples, oldest first. */
    public void forEach(Consumer<Sample> receiver) {
        for (Part part : parts) {
            for (Sample sample : part.data) {
                if (sample.time() > part.after) {
                    receiver.accept(
                            part.shift == 0
                                    ? sample
                                    : new Sample(sample.time() + part.shift, sample.signals(), sample.values()));
                }
            }
        }
    }

    @Override
    public void close() {
        open.forEach(DataFile::close);
    }
}
