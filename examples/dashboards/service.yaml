# yaml-language-server: $schema=../../dashboard.schema.json
# An HTTP service: its rate, errors and latency by handler. The service here is Prometheus itself, so it
# needs nothing else. For your own, change the names of the two metrics.
#
#   mullion run examples/dashboards/service.yaml -e PROMETHEUS_URL=http://localhost:9090
version: 1
title: Service
from: now-15m

variables:
  job: { label: Job, prometheus: "label_values(prometheus_http_requests_total, job)" }
  handler:
    label: Handler
    prometheus: label_values(prometheus_http_requests_total{job="$job"}, handler)
    multiple: true
    all: true
    allValue: .*

x-rate: &rate
  interval: 5s
  prometheus: sum by (handler) (rate(prometheus_http_requests_total{job="$job", handler=~"$handler"}[1m])) > 0

# A handler that has never failed has no series of errors, and still has a share of 0.
x-errors: &errors
  interval: 5s
  prometheus: >-
    1 - sum by (handler) (rate(prometheus_http_requests_total{job="$job", handler=~"$handler", code=~"[123].."}[1m])
    or 0 * rate(prometheus_http_requests_total{job="$job", handler=~"$handler"}[1m]))
    / (sum by (handler) (rate(prometheus_http_requests_total{job="$job", handler=~"$handler"}[1m])) > 0)

x-p95: &p95
  interval: 5s
  prometheus: >-
    histogram_quantile(0.95, sum by (handler, le)
    (rate(prometheus_http_request_duration_seconds_bucket{job="$job", handler=~"$handler"}[1m]))) >= 0

rows:
  - columns:
      - type: lineChart
        title: Requests
        unit: /s
        min: 0
        order: descending
        limit: 6
        source: *rate

      - type: lineChart
        title: Errors
        unit: ratio
        min: 0
        order: descending
        limit: 6
        thresholds: [{ value: 0.05 }]
        source: *errors
        alerts: { above: 0.05, for: 30s, message: Requests are failing }

  - columns:
      - type: table
        title: Handlers
        flex: 3
        source:
          - { <<: *rate, label: rate }
          - { <<: *errors, label: errors }
          - { <<: *p95, label: p95 }
        sort: { key: rate, order: descending }
        columns:
          - { key: handler, title: Handler, flex: 1 }
          - { key: rate, title: Rate, unit: /s }
          - key: errors
            title: Errors
            unit: ratio
            thresholds: [{ value: 0.01, color: warning }, { value: 0.05, color: danger }]
          - { key: p95, title: p95, unit: s, thresholds: [{ value: 0.5, color: warning }] }

      - type: heatmap
        title: Latency, in seconds
        flex: 2
        buckets: true
        unit: /s
        source:
          interval: 5s
          prometheus: >-
            sum by (le) (rate(prometheus_http_request_duration_seconds_bucket{job="$job", handler=~"$handler"}[1m]))
