# yaml-language-server: $schema=../../dashboard.schema.json
# Charts what is piped in, while the keys still work.
#
#   ping localhost | mullion run examples/dashboards/ping.yaml
version: 1
title: ping

x-round-trip: &round-trip
  stdin: true
  pattern: 'time[=<]([\d.]+)'
  label: round trip

rows:
  - flex: 2
    type: lineChart
    title: Round trip
    source: *round-trip
    kind: area
    unit: milliseconds
    min: 0
    window: 1m
    alerts: { above: 200, for: 5s }

  - height: 8
    columns:
      - type: stat
        title: Now
        width: 28
        source: *round-trip
        unit: milliseconds
        better: lower
        window: 1m

      - type: log
        title: Replies
        source: { stdin: true }
        wrap: none
