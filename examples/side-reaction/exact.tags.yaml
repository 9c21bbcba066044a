# The same tags without noise, so the estimator is off and there are no offsets.
plant: cstr5-live
line: line-1
source: plain
zone: UTC
horizonStart: 2026-01-15T06:00:00
every: 15m
tags:
  R1.CONC.PV: {state: c}
  R1.FLOW.SP: {input: Q}
  TK1.AMOUNT: {inventory: P1}
  TK2.AMOUNT: {inventory: P2}
  TK3.AMOUNT: {inventory: P3}
  TK4.AMOUNT: {inventory: P4}
  TK5.AMOUNT: {inventory: P5}
