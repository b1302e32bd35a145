# A file in the format of sampler, which runs here as it is.
#
#   mullion run -c examples/dashboards/sampler.yml -e folder=/tmp
variables:
  folder: .

runcharts:
  - title: Load average
    position: [[0, 0], [52, 24]]
    scale: 2
    items:
      - label: 1 min
        sample: uptime | awk '{ print $(NF-2) }' | sed 's/,$//'
      - label: 15 min
        sample: uptime | awk '{ print $NF }'
    triggers:
      - title: Load has jumped
        condition: awk -v cur="$cur" -v prev="$prev" 'BEGIN { print (prev > 0 && cur > prev + 2) }'
        actions:
          visual: true

barcharts:
  - title: In the folder
    position: [[0, 24], [26, 16]]
    rate-ms: 5000
    scale: 0
    items:
      - label: files
        color: 75
        sample: find "$folder" -maxdepth 1 -type f | wc -l
      - label: folders
        color: 141
        sample: find "$folder" -mindepth 1 -maxdepth 1 -type d | wc -l

sparklines:
  - title: Processes
    position: [[26, 24], [26, 16]]
    scale: 0
    color: 114
    sample: ps -A | wc -l

gauges:
  - title: This minute
    position: [[52, 12], [28, 6]]
    scale: 0
    color: 179
    cur: { sample: date +%S }
    min: { sample: echo 0 }
    max: { sample: echo 60 }

asciiboxes:
  - title: Time
    position: [[52, 0], [28, 12]]
    color: 75
    sample: date +%H:%M

textboxes:
  - title: One lasting shell
    position: [[52, 18], [28, 6]]
    init: sh
    sample: asked=$((asked + 1)); echo $asked
    transform: 'echo "Questions answered: $sample"'

  - title: System
    position: [[52, 24], [28, 16]]
    rate-ms: 60000
    sample: uname -s; uname -r; uname -m
