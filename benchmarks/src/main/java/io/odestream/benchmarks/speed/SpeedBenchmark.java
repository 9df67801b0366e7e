package io.odestream.benchmarks.speed;

import io.odestream.solver.data.BadInputException;
import java.io.PrintStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/** Prints the table of docs/performance.md, or those of its rows that the arguments name. */
public final class SpeedBenchmark {
    private SpeedBenchmark() {}

    public static void run(List<String> arguments, PrintStream out) throws Exception {
        try (PipelineRows pipeline = new PipelineRows()) {
            Map<String, Callable<List<SpeedResult>>> rows = new LinkedHashMap<>();
            rows.put("solve", SolverRows::solve);
            rows.put("evidence", SolverRows::evidence);
            rows.put("identifier", TrackingRows::identifier);
            rows.put("discover", SolverRows::discover);
            rows.put("samples", SolverRows::samples);
            rows.put("horizon", SolverRows::horizon);
            rows.put("watch", WatchRows::watch);
            rows.put("replay", SearchRows::replay);
            rows.put("process", SearchRows::process);
            rows.put("longest", SearchRows::longest);
            rows.put("records", pipeline::records);
            rows.put("batches", pipeline::batches);
            rows.put("latency", pipeline::latency);
            rows.put("threads", pipeline::threads);
            rows.put("assets", () -> {
                pipeline.close();
                return FleetRows.assets();
            });
            rows.put("plant", () -> {
                pipeline.close();
                return FleetRows.plant();
            });
            rows.put("neighbours", () -> {
                pipeline.close();
                return NeighbourRows.neighbours();
            });
            if (!rows.keySet().containsAll(arguments)) {
                throw new BadInputException("the rows are " + String.join(", ", rows.keySet()));
            }
            out.println("| row | what | measured | target | met |");
            out.println("| --- | --- | --- | --- | --- |");
            for (Map.Entry<String, Callable<List<SpeedResult>>> row : rows.entrySet()) {
                if (arguments.isEmpty() || arguments.contains(row.getKey())) {
                    row.getValue().call().forEach(figure -> out.println(figure.markdown(row.getKey())));
                }
            }
        }
    }
}
