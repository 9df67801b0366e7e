package io.odestream.solver.internal.streaming.monitoring;

import io.odestream.solver.model.Alert;

/** A span of one state's readings that a fault of its sensor makes unfit for use. */
public record SensorMask(int signal, Alert.Fault fault, double from, double to) {

    /** Whether a later span is more of the same fault. */
    boolean runsInto(SensorMask later) {
        return signal == later.signal && fault == later.fault && later.from <= to;
    }

    boolean covers(double time) {
        return time >= from && time < to;
    }
}
