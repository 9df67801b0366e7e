# Prometheus alert rules. OdestreamDown expects the scrape job to be named odestream.
groups:
  - name: odestream-assets
    rules:
      # The first three stand in for the incidents. Hold them back from an Alertmanager that the service itself notifies.
      # max_over_time keeps two of them firing through a restart or a rebalance, which removes the series.
      - alert: AssetEquationsChanged
        expr: >
          time() - max by (job, asset, kind) (max_over_time(
            odestream_asset_last_alert_timestamp_seconds{kind=~"STRUCTURE_CHANGED|COEFFICIENT_DRIFT|UNEXPLAINED_CHANGE"}[1h])) < 3600
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.asset }}: {{ $labels.kind }}. The live page shows the equations before and after."

      - alert: AssetSensorFault
        expr: >
          time() - max by (job, asset) (max_over_time(
            odestream_asset_last_alert_timestamp_seconds{kind="SENSOR_FAULT"}[1h])) < 3600
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.asset }} has a sensor at fault. The live page names it."

      - alert: AssetModelMismatch
        expr: max by (job, asset) (odestream_asset_phase{phase=~"SUSPECT|RELEARNING"}) == 1
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.asset }} has stopped following its model. The change is being examined."

      - alert: AssetPoorFit
        expr: >
          max by (job, asset) (odestream_asset_status{status="POOR_FIT"}) == 1
            unless max by (job, asset) (odestream_asset_watched_signals) > 0
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: "The candidate terms cannot explain {{ $labels.asset }}. Its model's notes say what to try."

      - alert: AssetHalted
        expr: max by (job, asset, status, reason) (odestream_asset_halted{status!="PAUSED"}) == 1
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.asset }} is {{ $labels.status }}: {{ $labels.reason }}"

      # last_over_time keeps the count of hours going through a restart. Raise the hour for plants that learn more slowly.
      - alert: AssetUnwatched
        expr: >
          max by (job, asset) (last_over_time(odestream_asset_watched_signals[10m])) == 0
            unless max by (job, asset) (last_over_time(odestream_asset_status{status="PAUSED"}[10m])) == 1
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: "No change of {{ $labels.asset }} would raise an alert. The live page says why."

      - alert: AssetStillPaused
        expr: min by (job, asset) (last_over_time(odestream_asset_status{status="PAUSED"}[10m])) == 1
        for: 1d
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.asset }} has been paused for a day, and is not watched. Resume it or forget it."

      # The service keeps each asset's own time, which stands still when nothing arrives, so only this rule can tell.
      # Raise the 600 seconds for assets that report less often.
      - alert: AssetSilent
        expr: >
          min by (job, asset) (odestream_asset_sample_age_seconds) > 600
            unless max by (job, asset) (odestream_asset_status{status="PAUSED"}) == 1
        labels: {severity: warning}
        annotations:
          summary: "No sample of {{ $labels.asset }} for {{ $value | humanizeDuration }}. Check its gateway."

  - name: odestream-service
    rules:
      - alert: OdestreamDown
        expr: up{job="odestream"} == 0 or absent(up{job="odestream"})
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "odestream cannot be scraped. Check that it runs, and that Prometheus has its token."

      - alert: OdestreamNotProcessing
        expr: odestream_processing == 0
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} is not processing. Check its log and its brokers."

      - alert: OdestreamNotificationsFailing
        expr: max by (job, destination) (odestream_notifications_failing) == 1
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "Alerts do not reach {{ $labels.destination }}. They are kept; the service's log says why."

      - alert: OdestreamNotificationsAbandoned
        expr: sum by (job, destination) (increase(odestream_notifications_abandoned_total[1h])) > 0
        labels: {severity: warning}
        annotations:
          summary: "An alert for {{ $labels.destination }} was given up. The service's log names it."

      - alert: OdestreamLagging
        expr: histogram_quantile(0.5, sum by (job, instance, le) (rate(odestream_lag_seconds_bucket[5m]))) > 60
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} is over a minute behind, so alerts come late. Add threads or instances."

      - alert: OdestreamBacklogFull
        expr: odestream_backlog_full_partitions > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} leaves records in Kafka, so whole partitions are late. Add cores or instances."

      - alert: OdestreamDeadLetters
        expr: sum by (job, reason) (increase(odestream_dropped_total{reason!~"DUPLICATE|BAD_QUALITY|FILTERED|PAUSED"}[10m])) > 0
        labels: {severity: warning}
        annotations:
          summary: "Records are dropped as {{ $labels.reason }}. The dead-letter topic has each with its cause."

      - alert: OdestreamSolverFailing
        expr: rate(odestream_solver_failures_total[15m]) / rate(odestream_solves_total[15m]) > 0.2
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value | humanizePercentage }} of the solves on {{ $labels.instance }} break down."

      - alert: OdestreamSeriesCapped
        expr: odestream_assets_without_series > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "The asset rules miss {{ $value }} assets on {{ $labels.instance }}. Raise metrics.max-assets."
