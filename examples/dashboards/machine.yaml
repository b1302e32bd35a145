# yaml-language-server: $schema=../../dashboard.schema.json
# An overview of this machine. It needs no network.
#
#   mullion run examples/dashboards/machine.yaml
version: 1
title: This machine

# Panels whose sources are defined alike share one process.
x-vitals: &vitals
  stream: node vitals.mjs

x-levels: &levels
  - { value: 75, color: warning }
  - { value: 90, color: danger }

rows:
  - flex: 3
    columns:
      - type: lineChart
        title: CPU
        flex: 2
        source: { <<: *vitals, field: cpu, label: busy }
        kind: area
        unit: percent
        min: 0
        max: 100
        window: 2m
        alerts: { above: 95, for: 1m }

      - rows:
          - type: stat
            title: Memory
            source: { <<: *vitals, field: memory.used }
            unit: bytes
            color: series2
            window: 2m

          - type: gauge
            title: Memory in use
            height: 3
            source: { <<: *vitals, field: memory.percent }
            color: series2
            look: segments
            thresholds: *levels

          - type: gauge
            title: Disk in use
            height: 3
            source: { command: df -P ., pattern: '(\d+)%', interval: 30s }
            color: series3
            look: segments
            thresholds: *levels
            alerts: { above: 95 }

  - flex: 2
    columns:
      - type: lineChart
        title: Load
        flex: 1.4
        source: { <<: *vitals, field: load }
        min: 0
        window: 2m

      - type: barChart
        title: Cores
        flex: 0.8
        source: { <<: *vitals, field: cores }
        direction: vertical
        unit: percent
        max: 100
        thresholds: *levels

      - type: table
        title: Processes
        flex: 1.1
        source: { command: "ps -A -o pid,pcpu,pmem,comm=COMMAND", interval: 2s }
        rowKey: PID
        columns:
          - { key: COMMAND, title: Program, flex: 1 }
          - { key: "%CPU", title: CPU% }
          - { key: "%MEM", title: Mem% }
        sort: { key: "%CPU", order: descending }
