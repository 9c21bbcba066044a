# The tags of cstr5-live, with no parameter to estimate. step-test.csv is two simulated days of true.yaml, as they read it.
plant: cstr5-live
line: line-1
source: plain
zone: UTC
horizonStart: 2026-01-15T06:00:00
every: 15m
tags:
  R1.CONC.PV: {state: c, noise: 0.002, staleAfter: 30m}
  R1.FLOW.SP: {input: Q}
  TK1.AMOUNT: {inventory: P1}
  TK2.AMOUNT: {inventory: P2}
  TK3.AMOUNT: {inventory: P3}
  TK4.AMOUNT: {inventory: P4}
  TK5.AMOUNT: {inventory: P5}
