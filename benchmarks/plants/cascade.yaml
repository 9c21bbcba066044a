# Three stirred tanks in series, with A -> B of second order and B -> waste. Made up for the benchmark: do not tune the solver on it.
name: cascade
horizon: 72
parameters: {V: 10, k1: 1.2, k2: 0.08, feed: 2}
inputs:
  Q: {min: 1, max: 60, weight: 2}
states:
  a1: {min: 0, max: 2.5, guess: 1,   tolerance: 0.01, rate: "Q/V*(feed - a1) - k1*a1^2"}
  b1: {min: 0, max: 2.5, guess: 1,   tolerance: 0.01, rate: "k1*a1^2 - k2*b1 - Q/V*b1"}
  a2: {min: 0, max: 2.5, guess: 0.6, tolerance: 0.01, rate: "Q/V*(a1 - a2) - k1*a2^2"}
  b2: {min: 0, max: 2.5, guess: 1.2, tolerance: 0.01, rate: "Q/V*(b1 - b2) + k1*a2^2 - k2*b2"}
  a3: {min: 0, max: 2.5, guess: 0.4, tolerance: 0.01, rate: "Q/V*(a2 - a3) - k1*a3^2"}
  b3: {min: 0, max: 2.5, guess: 1.4, tolerance: 0.01, rate: "Q/V*(b2 - b3) + k1*a3^2 - k2*b3"}
productionRate: "Q*b3"
inventoryCost: 0.02
products:
  Pure:  {inputs: {Q: 12}, price: 90, operatingCost: 20, demand: 200, demandSpread: 30}
  Plain: {inputs: {Q: 22}, price: 60, operatingCost: 20, demand: 350, demandSpread: 50}
  Crude: {inputs: {Q: 38}, price: 42, operatingCost: 20, demand: 500, demandSpread: 60}
upsets: {hours: 0.3, parameters: {feed: [1.8, 2.2]}}
