# yaml-language-server: $schema=../../dashboard.schema.json
# A Prometheus server, seen through the metrics that it scrapes from itself.
#
#   mullion run examples/dashboards/prometheus.yaml -e PROMETHEUS_URL=http://localhost:9090
version: 1
title: Prometheus

x-often: &often { interval: 2s }

pages:
  - title: Overview
    rows:
      - height: 8
        columns:
          - type: stat
            title: Targets up
            source: { <<: *often, prometheus: sum(up) }
            color: success
            window: 5m

          - type: stat
            title: Series
            source: { <<: *often, prometheus: sum(prometheus_tsdb_head_series) }
            window: 5m

          - type: stat
            title: Memory
            source: { <<: *often, prometheus: sum(process_resident_memory_bytes) }
            unit: bytes
            color: series2
            better: lower
            window: 5m

      - columns:
          - type: lineChart
            title: Requests
            source:
              <<: *often
              prometheus: sum by (handler) (rate(prometheus_http_requests_total[1m])) > 0
            unit: /s
            min: 0
            window: 5m

          - type: lineChart
            title: Heap
            source:
              - { <<: *often, prometheus: sum(go_memstats_heap_inuse_bytes), label: in use }
              - { <<: *often, prometheus: sum(go_memstats_next_gc_bytes), label: next collection }
            unit: bytes
            window: 5m

  - title: Targets
    columns:
      - type: table
        title: Up
        source: { <<: *often, prometheus: up, legend: "{{job}} {{instance}}" }
        columns:
          - { key: name, title: Target, flex: 1 }
          - { key: value, title: Up }
        alerts: { below: 1, for: 30s, message: Target down }

      - type: lineChart
        title: Scrape time
        flex: 2
        source: { <<: *often, prometheus: scrape_duration_seconds, legend: "{{instance}}" }
        unit: seconds
        window: 5m
