# For the site: a month of drawn orders, in which the large line breaks down for two days.
version: 1
days: 30
sampleEvery: 15m
draw: orders
downtime:
  - {at: 15d 3h, line: L1, from: 15d 3h, for: 48h}
