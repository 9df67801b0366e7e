package io.odestream.app.internal.topology;

import io.odestream.app.internal.crew.Crew;
import io.odestream.app.internal.crew.Watchdog;
import java.time.Duration;

/** What the tasks of one instance share: memory for assets, threads to work on them, and the brake on reading. */
public record Workshop(ResidentSet residents, Watchdog watchdog, Crew crew, BackPressure backPressure)
        implements AutoCloseable {

    /** {@code patience} is how long a thread may give no sign of life. */
    public static Workshop open(Blueprint blueprint, ResidentSet residents, Duration patience) {
        Watchdog watchdog = new Watchdog(patience);
        return new Workshop(
                residents, watchdog, new Crew(blueprint.service().threads(), watchdog), new BackPressure(blueprint));
    }

    @Override
    public void close() {
        crew.close();
        watchdog.close();
    }
}
