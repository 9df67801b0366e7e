# Run with: promtool test rules grafana/rules/odestream.test.yaml
rule_files: [odestream.yaml]
evaluation_interval: 1m
tests:
  - name: a confirmed change fires for an hour, through a restart, and a mere warning does not
    interval: 1m
    input_series:
      - series: odestream_asset_last_alert_timestamp_seconds{asset="pond", kind="STRUCTURE_CHANGED"}
        values: _x5 300x5 stale
      - series: odestream_asset_last_alert_timestamp_seconds{asset="pump", kind="MODEL_MISMATCH"}
        values: _x5 300x90
      - series: odestream_asset_last_alert_timestamp_seconds{asset="tank", kind="SENSOR_FAULT"}
        values: _x5 300x90
    alert_rule_test:
      - {alertname: AssetEquationsChanged, eval_time: 4m}
      - alertname: AssetEquationsChanged
        eval_time: 60m
        exp_alerts:
          - exp_labels: {severity: critical, asset: pond, kind: STRUCTURE_CHANGED}
            exp_annotations: {summary: "pond: STRUCTURE_CHANGED. The live page shows the equations before and after."}
      - {alertname: AssetEquationsChanged, eval_time: 66m}
      - alertname: AssetSensorFault
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: warning, asset: tank}
            exp_annotations: {summary: tank has a sensor at fault. The live page names it.}
      - {alertname: AssetSensorFault, eval_time: 66m}

  - name: a mismatch is one alert through both of its phases, and a poor fit must last with nothing watched
    interval: 1m
    input_series:
      - {series: 'odestream_asset_phase{asset="pond", phase="SUSPECT"}', values: 0 1 0 0}
      - {series: 'odestream_asset_phase{asset="pond", phase="RELEARNING"}', values: 0 0 1 0}
      - {series: 'odestream_asset_phase{asset="pond", phase="TRACKING"}', values: 1 0 0 1}
      - {series: 'odestream_asset_status{asset="pond", status="POOR_FIT"}', values: 1x40}
      - {series: 'odestream_asset_status{asset="pump", status="POOR_FIT"}', values: 1x40}
      - {series: 'odestream_asset_watched_signals{asset="pump"}', values: 8x40}
    alert_rule_test:
      - alertname: AssetModelMismatch
        eval_time: 1m
        exp_alerts: &mismatch
          - exp_labels: {severity: warning, asset: pond}
            exp_annotations: {summary: pond has stopped following its model. The change is being examined.}
      - {alertname: AssetModelMismatch, eval_time: 2m, exp_alerts: *mismatch}
      - {alertname: AssetModelMismatch, eval_time: 3m}
      - {alertname: AssetPoorFit, eval_time: 29m}
      - alertname: AssetPoorFit
        eval_time: 31m
        exp_alerts:
          - exp_labels: {severity: warning, asset: pond}
            exp_annotations: {summary: The candidate terms cannot explain pond. Its model's notes say what to try.}

  - name: a silent asset fires, and one that is alive on another instance does not
    interval: 1m
    input_series:
      - {series: 'odestream_asset_sample_age_seconds{asset="pond", instance="a"}', values: 0+60x20}
      - {series: 'odestream_asset_sample_age_seconds{asset="pump", instance="a"}', values: 0+60x20}
      - {series: 'odestream_asset_sample_age_seconds{asset="pump", instance="b"}', values: 1x20}
    alert_rule_test:
      - {alertname: AssetSilent, eval_time: 10m}
      - alertname: AssetSilent
        eval_time: 12m
        exp_alerts:
          - exp_labels: {severity: warning, asset: pond}
            exp_annotations: {summary: No sample of pond for 12m 0s. Check its gateway.}

  - name: an asset that is unwatched for an hour fires, through a restart, and one that has learnt by then does not
    interval: 1m
    input_series:
      - {series: 'odestream_asset_watched_signals{asset="pond", instance="a"}', values: 0x30 stale}
      - {series: 'odestream_asset_watched_signals{asset="pond", instance="b"}', values: _x35 0x30 2x10}
      - {series: 'odestream_asset_watched_signals{asset="pump"}', values: 0x50 3x30}
    alert_rule_test:
      - {alertname: AssetUnwatched, eval_time: 59m}
      - alertname: AssetUnwatched
        eval_time: 61m
        exp_alerts:
          - exp_labels: {severity: warning, asset: pond}
            exp_annotations: {summary: No change of pond would raise an alert. The live page says why.}
      - {alertname: AssetUnwatched, eval_time: 68m}

  - name: a paused asset, silent as it is, fires only after a day
    interval: 5m
    input_series:
      - {series: 'odestream_asset_watched_signals{asset="pond"}', values: 0x300}
      - {series: 'odestream_asset_status{asset="pond", status="PAUSED"}', values: 1x300}
      - {series: 'odestream_asset_halted{asset="pond", status="PAUSED", reason="new seals"}', values: 1x300}
      - {series: 'odestream_asset_sample_age_seconds{asset="pond"}', values: 0+300x300}
    alert_rule_test:
      - {alertname: AssetUnwatched, eval_time: 23h}
      - {alertname: AssetHalted, eval_time: 23h}
      - {alertname: AssetSilent, eval_time: 23h}
      - {alertname: AssetStillPaused, eval_time: 23h}
      - alertname: AssetStillPaused
        eval_time: 25h
        exp_alerts:
          - exp_labels: {severity: warning, asset: pond}
            exp_annotations: {summary: "pond has been paused for a day, and is not watched. Resume it or forget it."}

  - name: a destination that stays away fires once for all instances, and a blip does not
    interval: 1m
    input_series:
      - {series: 'odestream_notifications_failing{destination="tickets", instance="a"}', values: 0 1x10}
      - {series: 'odestream_notifications_failing{destination="tickets", instance="b"}', values: 0 1x10}
      - {series: 'odestream_notifications_failing{destination="chat", instance="a"}', values: 0 1 1 0 1 1 1 1}
      - {series: 'odestream_notifications_abandoned_total{destination="chat"}', values: 0 0 1x70}
      - {series: 'odestream_notifications_abandoned_total{destination="tickets"}', values: 0x70}
    alert_rule_test:
      - {alertname: OdestreamNotificationsFailing, eval_time: 5m}
      - alertname: OdestreamNotificationsFailing
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: critical, destination: tickets}
            exp_annotations: {summary: Alerts do not reach tickets. They are kept; the service's log says why.}
      - alertname: OdestreamNotificationsAbandoned
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: warning, destination: chat}
            exp_annotations: {summary: An alert for chat was given up. The service's log names it.}
      - {alertname: OdestreamNotificationsAbandoned, eval_time: 65m}

  - name: an instance that stays down or stuck fires, and a restart or a rebalance does not
    interval: 1m
    input_series:
      - {series: 'up{job="odestream", instance="a"}', values: 1 0 1 0x20}
      - {series: 'odestream_processing{instance="b"}', values: 0 0 1 0x20}
    alert_rule_test:
      - {alertname: OdestreamDown, eval_time: 4m}
      - alertname: OdestreamDown
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: critical, job: odestream, instance: a}
            exp_annotations: {summary: "odestream cannot be scraped. Check that it runs, and that Prometheus has its token."}
      - {alertname: OdestreamNotProcessing, eval_time: 12m}
      - alertname: OdestreamNotProcessing
        eval_time: 14m
        exp_alerts:
          - exp_labels: {severity: critical, instance: b}
            exp_annotations: {summary: b is not processing. Check its log and its brokers.}

  - name: trouble in the work fires for the instance that has it
    interval: 1m
    input_series:
      - {series: 'odestream_lag_seconds_bucket{instance="a", le="60.0"}', values: 0+5x40}
      - {series: 'odestream_lag_seconds_bucket{instance="a", le="600.0"}', values: 0+60x40}
      - {series: 'odestream_lag_seconds_bucket{instance="a", le="+Inf"}', values: 0+60x40}
      - {series: 'odestream_lag_seconds_bucket{instance="b", le="60.0"}', values: 0+55x40}
      - {series: 'odestream_lag_seconds_bucket{instance="b", le="600.0"}', values: 0+60x40}
      - {series: 'odestream_lag_seconds_bucket{instance="b", le="+Inf"}', values: 0+60x40}
      - {series: 'odestream_dropped_total{reason="LATE"}', values: 0x24 3x15}
      - {series: 'odestream_dropped_total{reason="DUPLICATE"}', values: 0+9x40}
      - {series: 'odestream_dropped_total{reason="FILTERED"}', values: 0+9x40}
      - {series: 'odestream_dropped_total{reason="PAUSED"}', values: 0+9x40}
      - {series: 'odestream_solves_total{instance="a"}', values: 0+100x40}
      - {series: 'odestream_solver_failures_total{instance="a"}', values: 0+50x40}
      - {series: 'odestream_solves_total{instance="b"}', values: 0+100x40}
      - {series: 'odestream_solver_failures_total{instance="b"}', values: 0+1x40}
      - {series: 'odestream_backlog_full_partitions{instance="a"}', values: 1x40}
      - {series: 'odestream_backlog_full_partitions{instance="b"}', values: 0x25 1x15}
      - {series: 'odestream_asset_halted{asset="pump", status="REFUSED", reason="no such signal"}', values: 1x40}
      - {series: 'odestream_assets_without_series{instance="a"}', values: 7x40}
      - {series: 'odestream_assets_without_series{instance="b"}', values: 0x40}
    alert_rule_test:
      - alertname: OdestreamLagging
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations: {summary: "a is over a minute behind, so alerts come late. Add threads or instances."}
      - alertname: OdestreamDeadLetters
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: warning, reason: LATE}
            exp_annotations: {summary: Records are dropped as LATE. The dead-letter topic has each with its cause.}
      - {alertname: OdestreamDeadLetters, eval_time: 40m}
      - alertname: OdestreamSolverFailing
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations: {summary: 50% of the solves on a break down.}
      - alertname: OdestreamBacklogFull
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations:
              summary: a leaves records in Kafka, so whole partitions are late. Add cores or instances.
      - alertname: AssetHalted
        eval_time: 1m
        exp_alerts:
          - exp_labels: {severity: critical, asset: pump, status: REFUSED, reason: no such signal}
            exp_annotations: {summary: "pump is REFUSED: no such signal"}
      - alertname: OdestreamSeriesCapped
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations: {summary: The asset rules miss 7 assets on a. Raise metrics.max-assets.}
