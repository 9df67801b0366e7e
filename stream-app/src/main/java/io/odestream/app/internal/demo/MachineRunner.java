package io.odestream.app.internal.demo;

import io.odestream.solver.data.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Runs a machine on the plant's clock. It gives the same readings in every run. */
final class MachineRunner {
    private final Machine machine;
    private final Simulator simulator;
    private final Random noise;
    private long tick;

    MachineRunner(Machine machine, double start) {
        this.machine = machine;
        this.simulator = machine.start();
        this.noise = new Random(machine.asset.hashCode());
        this.tick = Math.round(start * machine.rate);
    }

    String asset() {
        return machine.asset;
    }

    /** The readings from where the last call stopped up to a time. */
    List<Sample> runTo(double end) {
        List<Sample> samples = new ArrayList<>();
        for (; tick < end * machine.rate; tick++) {
            samples.add(simulator.next((double) tick / machine.rate, 1.0 / machine.rate, noise));
        }
        return samples;
    }
}
