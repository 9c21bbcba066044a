# cstr5-live as it really is, for backtest --truth: a second, first-order path to the product, and a valve that lags.
name: cstr5-live
horizon: 24
parameters: {V: 5000, k: 2, c0: 1, k1: 0.03, valve: 0.02}
inputs:
  Q: {min: 0, max: 3500, weight: 0.1}
states:
  c: {min: 0, max: 1.5, guess: 0.3, rate: "flow/V*(c0 - c) - k*c^3 - k1*c"}
  flow: {min: 0, max: 3500, guess: 500, rate: (Q - flow)/valve}
productionRate: "flow*(c0 - c)"
inventoryCost: 0.026
sellEarly: false
demandTolerance: 0.01
products:
  P1: {target: {c: 0.247}, spec: {c: [0.242, 0.252]}, price: 200, operatingCost: 13, demand: 600}
  P2: {target: {c: 0.200}, spec: {c: [0.195, 0.205]}, price: 160, operatingCost: 22, demand: 550}
  P3: {target: {c: 0.303}, spec: {c: [0.298, 0.308]}, price: 130, operatingCost: 35, demand: 600}
  P4: {target: {c: 0.393}, spec: {c: [0.388, 0.398]}, price: 110, operatingCost: 29, demand: 1200}
  P5: {target: {c: 0.500}, spec: {c: [0.495, 0.505]}, price: 140, operatingCost: 25, demand: 2000}
