package io.odestream.schemas.internal.wire;

import io.odestream.solver.data.BadInputException;

/** Bytes that are not a document, and never will be. */
public final class UnreadableRecordException extends BadInputException {
    private static final long serialVersionUID = 1L;

    /** What is wrong. */
    public enum Defect {
        MALFORMED,
        UNKNOWN_SCHEMA,
        OVER_LIMIT
    }

    private final Defect fault;

    UnreadableRecordException(Defect fault, String message) {
        super(message);
        this.fault = fault;
    }

    public Defect fault() {
        return fault;
    }
}
