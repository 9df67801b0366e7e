package io.odestream.solver.internal.storage.codec;

import io.odestream.solver.data.BadInputException;
import io.odestream.solver.internal.algebra.terms.Library;
import io.odestream.solver.internal.storage.stored.StoredModel.StoredName;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds stored terms in today's library by their names, so that a release may order its candidates differently or have
 * others.
 *
 * @param places for each stored candidate, its number in the library; -1 if it is there no more
 * @param size of the library
 */
public record TermTable(int[] places, int size) {
    /** The names to store beside arrays that follow a library. */
    public static List<StoredName> names(Library library) {
        return IntStream.range(0, library.size())
                .mapToObj(library::reference)
                .map(ModelCodec::store)
                .toList();
    }

    public static TermTable of(List<StoredName> stored, Library library) {
        Map<StoredName, Integer> bySpelling = new HashMap<>();
        names(library).forEach(name -> bySpelling.put(name, bySpelling.size()));
        return new TermTable(
                stored.stream()
                        .mapToInt(name -> bySpelling.containsKey(name)
                                ? bySpelling.get(name)
                                : library.indexOf(ModelCodec.load(name)))
                        .toArray(),
                library.size());
    }

    /** Those of some stored candidates that the library has. */
    public int[] known(int[] stored) {
        return Arrays.stream(stored)
                .map(term -> places[term])
                .filter(term -> term >= 0)
                .sorted()
                .toArray();
    }

    /**
     * Terms that a model rests on.
     *
     * @throws BadInputException if the library lacks one
     */
    public int[] terms(int[] stored) {
        int[] known = known(stored);
        if (known.length < stored.length) {
            throw new BadInputException(
                    "the checkpoint's model has a term that is not among the candidates of these settings");
        }
        return known;
    }

    /** For each of {@link #terms}, its place among the stored ones. */
    public int[] order(int[] stored) {
        return IntStream.range(0, stored.length)
                .boxed()
                .sorted(Comparator.comparingInt(place -> places[stored[place]]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** A value for each candidate; 0 for those that were not stored. */
    public double[] values(double[] stored) {
        double[] values = new double[size];
        for (int term = 0; term < places.length; term++) {
            if (places[term] >= 0) {
                values[places[term]] = stored[term];
            }
        }
        return values;
    }
}
