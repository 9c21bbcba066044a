# A heated block behind a slow probe, for the tag maps and the scenario beside it. Its constants are chosen for the tests.
name: heater
horizon: 4
timeUnit: seconds
parameters: {U: 10, alpha: 0.01, Ta: 23, tau: 10}
inputs:
  Q: {min: 0, max: 100, weight: 0.01}
states:
  TH: {min: 0, max: 150, guess: 40, rate: (alpha*Q - (U + 7)*(TH - Ta)/800)/2}
  TS: {min: 0, max: 150, guess: 40, rate: (TH - TS)/tau}
productionRate: 0.02
inventoryCost: 0
products:
  Low: {target: {TS: 38}, spec: {TS: [37, 39]}, price: 30, operatingCost: 10, demand: 60}
  High: {target: {TS: 55}, spec: {TS: [54, 56]}, price: 40, operatingCost: 15, demand: 60}
