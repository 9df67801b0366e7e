package io.odestream.app.internal.fleet;

import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Excerpt;
import java.util.List;

/**
 * All that is kept of an incident.
 *
 * @param alerts oldest first; they hold the equations before and after
 * @param excerpts the signals from before its onset until its outcome, the most affected first
 */
public record CaseFile(IncidentRecord incident, List<Alert> alerts, List<Excerpt> excerpts) {}
