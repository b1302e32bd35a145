# Orders in PostgreSQL, through the plugin beside this file. It expects a table orders (placed, city, total).
#
#   mullion run orders.yaml --plugin plugin.ts
version: 1
title: Orders
from: now-24h

variables:
  city:
    {
      dataSource: postgres,
      query: SELECT DISTINCT city FROM orders,
      multiple: true,
      all: true,
      value: all,
    }

x-database: &database { dataSource: postgres, interval: 30s }

rows:
  - type: lineChart
    title: Revenue by hour
    source:
      <<: *database
      step: 1h
      query: >-
        SELECT $__timeGroup(placed) AS time, city, sum(total) AS revenue FROM orders
        WHERE $__timeFilter(placed) AND city IN ($city) GROUP BY 1, 2 ORDER BY 1

  - columns:
      - type: barChart
        title: Orders by city
        source:
          <<: *database
          query: SELECT city, count(*) FROM orders WHERE $__timeFilter(placed) AND city IN ($city) GROUP BY 1 ORDER BY 2 DESC

      - type: table
        title: Largest orders
        source:
          <<: *database
          query: SELECT city, total, placed FROM orders WHERE $__timeFilter(placed) AND city IN ($city) ORDER BY total DESC LIMIT 20
