# yaml-language-server: $schema=../../dashboard.schema.json
# One host, from the metrics of Prometheus's node exporter. `v` picks another host, and `t` another time.
#
#   mullion run examples/dashboards/host.yaml -e PROMETHEUS_URL=http://localhost:9090
version: 1
title: Host
from: now-15m

variables:
  host: { label: Host, prometheus: "label_values(node_uname_info, instance)" }

x-often: &often { interval: 5s }
x-fullness: &fullness
  - { value: 0.8, color: warning }
  - { value: 0.9, color: danger }

rows:
  - height: 3
    columns:
      - type: gauge
        title: CPU busy
        unit: ratio
        thresholds: *fullness
        source:
          <<: *often
          prometheus: 1 - avg(rate(node_cpu_seconds_total{instance="$host", mode="idle"}[1m]))

      - type: gauge
        title: Memory used
        unit: ratio
        color: series2
        thresholds: *fullness
        source:
          <<: *often
          prometheus: >-
            1 - sum(node_memory_MemAvailable_bytes{instance="$host"})
            / sum(node_memory_MemTotal_bytes{instance="$host"})
        alerts: { above: 0.95, for: 2m, message: Memory is running out }

      - type: figures
        title: Load
        width: 12
        decimals: 2
        source: { <<: *often, prometheus: 'sum(node_load1{instance="$host"})' }

      - type: figures
        title: Up for
        width: 13
        unit: s
        source:
          <<: *often
          prometheus: sum(node_time_seconds{instance="$host"} - node_boot_time_seconds{instance="$host"})

  - flex: 5
    columns:
      - type: lineChart
        title: CPU by mode
        kind: area
        stacked: true
        unit: ratio
        source:
          <<: *often
          prometheus: >-
            avg by (mode) (rate(node_cpu_seconds_total{instance="$host", mode=~"user|system|iowait|steal"}[1m]))

      - type: lineChart
        title: Memory
        kind: area
        stacked: true
        unit: bytes
        source:
          - <<: *often
            label: used
            prometheus: >-
              sum(node_memory_MemTotal_bytes{instance="$host"} - node_memory_MemAvailable_bytes{instance="$host"})
          - <<: *often
            label: reclaimable
            prometheus: >-
              sum(node_memory_MemAvailable_bytes{instance="$host"} - node_memory_MemFree_bytes{instance="$host"})

  - flex: 4
    columns:
      - type: table
        title: File systems
        source:
          - <<: *often
            label: size
            prometheus: max by (mountpoint) (node_filesystem_size_bytes{instance="$host", fstype!~"tmpfs|ramfs"})
          - <<: *often
            label: free
            prometheus: max by (mountpoint) (node_filesystem_avail_bytes{instance="$host", fstype!~"tmpfs|ramfs"})
          # As df has it: what is kept back for root counts as neither used nor free.
          - <<: *often
            label: used
            prometheus: >-
              max by (mountpoint) (1 - node_filesystem_avail_bytes{instance="$host", fstype!~"tmpfs|ramfs"}
              / (node_filesystem_size_bytes - node_filesystem_free_bytes + node_filesystem_avail_bytes))
        sort: { key: used, order: descending }
        columns:
          - { key: mountpoint, title: Mount, flex: 1 }
          - { key: size, title: Size, unit: bytes }
          - { key: free, title: Free, unit: bytes }
          - { key: used, title: Used, unit: ratio, thresholds: *fullness }

      - type: lineChart
        title: Network
        unit: bits/s
        min: 0
        source:
          - <<: *often
            label: in
            multiply: 8
            prometheus: sum(rate(node_network_receive_bytes_total{instance="$host", device!="lo"}[1m]))
          - <<: *often
            label: out
            multiply: 8
            prometheus: sum(rate(node_network_transmit_bytes_total{instance="$host", device!="lo"}[1m]))
