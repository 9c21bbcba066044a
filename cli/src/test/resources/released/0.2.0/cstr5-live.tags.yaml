# The tags of a line of cstr5-live: a noisy analyser, the flow set point and five tanks. The feed c0 has no sensor.
plant: cstr5-live
line: line-1
source: plain
zone: UTC
horizonStart: 2026-01-15T06:00:00
every: 15m
estimate:
  c0: {spread: 0.05, drift: 0.01}
tags:
  R1.CONC.PV: {state: c, noise: 0.002, staleAfter: 30m}
  R1.FLOW.SP: {input: Q}
  TK1.AMOUNT: {inventory: P1}
  TK2.AMOUNT: {inventory: P2}
  TK3.AMOUNT: {inventory: P3}
  TK4.AMOUNT: {inventory: P4}
  TK5.AMOUNT: {inventory: P5}
