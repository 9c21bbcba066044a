# The reactor of literature/ignite-slow.yaml, planned from orders.
name: ignite-orders
horizon: 24
dispatch: {every: 24, from: 2026-01-05T06:00:00Z}
parameters: {k0: 7.2e10, ER: 8750, J: 209.205, a: 2.09205, Caf: 1, Tf: 350}
definitions:
  r: k0*exp(-ER/T)*Ca
inputs:
  Tc: {min: 250, max: 350, weight: 1, maxRate: 120}
states:
  Ca: {min: 0, max: 1, guess: 0.9, tolerance: 0.005, rate: 60*(Caf - Ca - r)}
  T: {min: 250, max: 500, guess: 320, tolerance: 1, rate: 60*(Tf - T + J*r + a*(Tc - T))}
productionRate: 100
products:
  Cold: {inputs: {Tc: 300}, price: 22, operatingCost: 20, lateCost: 1}
  Hot: {inputs: {Tc: 309.85}, guess: {Ca: 0.1, T: 383.7}, price: 29, operatingCost: 20, lateCost: 1}
