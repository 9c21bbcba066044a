# The tags of history.csv, which is synthetic: twelve simulated hours of a slightly nonlinear dryer.
plant: dryer
line: line-1
source: plain
zone: UTC
horizonStart: 2026-01-14T06:00:00
every: 15m
tags:
  D1.STEAM.SP: {input: steam}
  D1.FEED.SP: {input: feed}
  D1.FAN.SP: {input: fan}
  D1.MOIST.PV: {output: moisture, noise: 0.05}
