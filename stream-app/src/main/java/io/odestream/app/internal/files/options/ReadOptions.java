package io.odestream.app.internal.files.options;

import io.odestream.app.internal.conventions.ClockUnit;
import io.odestream.app.internal.conventions.DateOrder;
import io.odestream.app.internal.conventions.LocalClock;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a file. Whatever is null or empty is worked out from the file.
 *
 * @param time the time column
 * @param timeUnit that of a numeric time, which is then turned into seconds; null keeps it as it is
 * @param zone where times without an offset were written down
 * @param missing texts and numbers that stand for no reading
 * @param decimal the decimal mark
 * @param sort whether rows that are out of order are sorted rather than refused
 * @param tag the column of signal names, in a file with one reading a row
 * @param value the column of readings in such a file
 * @param quality the column that says whether a row can be used
 * @param good the codes in that column which mean that it can
 * @param run the column whose values are separate runs
 * @param timeStep the seconds between rows, in place of a time column
 */
public record ReadOptions(
        @Nullable String time,
        @Nullable ClockUnit timeUnit,
        @Nullable DateOrder dateOrder,
        @Nullable LocalClock zone,
        List<String> missing,
        @Nullable Character decimal,
        @Nullable Charset encoding,
        @Nullable String sheet,
        boolean sort,
        @Nullable String tag,
        @Nullable String value,
        @Nullable String quality,
        List<String> good,
        @Nullable String run,
        @Nullable Double timeStep) {}
