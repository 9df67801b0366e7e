package io.odestream.app.internal.files.samples;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Holds records of numbers and gives them back in the order of their first, the time; equal times keep their order. A
 * batch is held in memory, and each full one goes, sorted, to a temporary file, from which they are merged.
 */
public final class Spool implements Closeable {
    /** Eight megabytes: the usual file never touches the disk, and the longest needs no more. */
    static final int BATCH_NUMBERS = 1 << 20;

    /** What is read of a batch at a time while merging: 16 kB for each 8 MB spooled. */
    private static final int BUFFER_NUMBERS = 1 << 11;

    private final int width;
    private final int batchSize;
    private double[] batch;
    private int filled;
    private boolean sorted = true;
    private @Nullable FileChannel file;
    private int batchesOnDisk;

    Spool(int width, int batchNumbers) {
        this.width = width;
        this.batchSize = Math.max(1, batchNumbers / width) * width;
        this.batch = new double[width];
    }

    void add(double[] record) {
        if (filled == batchSize) {
            try {
                spill();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        } else if (filled == batch.length) {
            batch = Arrays.copyOf(batch, Math.min(batchSize, 2 * filled));
        }
        sorted &= filled == 0 || batch[filled - width] <= record[0];
        System.arraycopy(record, 0, batch, filled, width);
        filled += width;
    }

    private void spill() throws IOException {
        sortBatch();
        if (file == null) {
            file = FileChannel.open(
                    Files.createTempFile("odestream", null),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        }
        ByteBuffer bytes = ByteBuffer.allocate(BUFFER_NUMBERS * Double.BYTES);
        for (int start = 0; start < filled; start += BUFFER_NUMBERS) {
            int count = Math.min(BUFFER_NUMBERS, filled - start);
            bytes.clear().asDoubleBuffer().put(batch, start, count);
            bytes.limit(count * Double.BYTES);
            while (bytes.hasRemaining()) {
                file.write(bytes);
            }
        }
        batchesOnDisk++;
        filled = 0;
    }

    private void sortBatch() {
        if (sorted) {
            return;
        }
        double[] unsorted = batch;
        int[] order = IntStream.range(0, filled / width)
                .boxed()
                .sorted(Comparator.comparingDouble(record -> unsorted[record * width]))
                .mapToInt(Integer::intValue)
                .toArray();
        batch = new double[unsorted.length];
        for (int i = 0; i < order.length; i++) {
            System.arraycopy(unsorted, order[i] * width, batch, i * width, width);
        }
        sorted = true;
    }

    /** Starts reading from the earliest record. */
    Cursor cursor() {
        sortBatch();
        return new Cursor();
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }

    /** Merges the batches. */
    final class Cursor {
        private final PriorityQueue<SortedChunk> waiting = new PriorityQueue<>(
                Comparator.comparingDouble(SortedChunk::time).thenComparingInt(batch -> batch.number));
        private @Nullable SortedChunk earliest;

        private Cursor() {
            for (int number = 0; number <= batchesOnDisk; number++) {
                SortedChunk next = new SortedChunk(number);
                if (next.ready()) {
                    waiting.add(next);
                }
            }
            earliest = waiting.poll();
        }

        /** Copies the next record, if there is one. */
        boolean next(double[] record) {
            SortedChunk current = earliest;
            if (current == null) {
                return false;
            }
            current.take(record);
            if (!current.ready()) {
                earliest = waiting.poll();
            } else if (!waiting.isEmpty() && waiting.element().time() <= current.time()) {
                waiting.add(current);
                earliest = waiting.poll();
            }
            return true;
        }
    }

    /** The unread part of one batch; the last is the one in memory. */
    private final class SortedChunk {
        private final int number;
        private final double[] numbers;
        private int position;
        private int limit;
        private int loaded;

        SortedChunk(int number) {
            this.number = number;
            this.numbers = number == batchesOnDisk ? batch : new double[Math.max(1, BUFFER_NUMBERS / width) * width];
            this.limit = number == batchesOnDisk ? filled : 0;
        }

        double time() {
            return numbers[position];
        }

        void take(double[] record) {
            System.arraycopy(numbers, position, record, 0, width);
            position += width;
        }

        /** Whether a record is left, loading more if need be. */
        boolean ready() {
            if (position == limit && number < batchesOnDisk && loaded < batchSize) {
                position = 0;
                limit = Math.min(numbers.length, batchSize - loaded);
                ByteBuffer bytes = ByteBuffer.allocate(limit * Double.BYTES);
                try {
                    IOUtils.readFully(
                            Objects.requireNonNull(file).position(((long) number * batchSize + loaded) * Double.BYTES),
                            bytes);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
                bytes.flip().asDoubleBuffer().get(numbers, 0, limit);
                loaded += limit;
            }
            return position < limit;
        }
    }
}
