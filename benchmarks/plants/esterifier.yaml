# A reversible esterification in a steam-heated tank. Made up for the benchmark: do not tune the solver on it.
name: esterifier
horizon: 48
parameters: {V: 8, acid0: 4, alcohol0: 5, Tf: 320, K: 4}
definitions:
  r: "0.6*exp(5000*(1/350 - 1/T))*(acid*alcohol - ester^2/K)"
inputs:
  F:     {min: 2, max: 30,  weight: 3}
  steam: {min: 0, max: 400, weight: 0.01}
states:
  acid:    {min: 0,   max: 5,   guess: 2,   tolerance: 0.02, rate: "F/V*(acid0 - acid) - r"}
  alcohol: {min: 0,   max: 6,   guess: 3,   tolerance: 0.02, rate: "F/V*(alcohol0 - alcohol) - r"}
  ester:   {min: 0,   max: 5,   guess: 2,   tolerance: 0.02, rate: "r - F/V*ester"}
  T:       {min: 300, max: 385, guess: 350, tolerance: 0.5,  rate: "F/V*(Tf - T) + 2*r + 3*(Tw - T)"}
  Tw:      {min: 300, max: 430, guess: 365, tolerance: 1,    rate: "steam - 6*(Tw - T)"}
productionRate: "F*ester"
inventoryCost: 0.03
products:
  E1: {inputs: {F: 6,  steam: 55},  price: 120, operatingCost: 30, demand: 110, demandSpread: 15}
  E2: {inputs: {F: 10, steam: 70},  price: 95,  operatingCost: 30, demand: 150, demandSpread: 20}
  E3: {inputs: {F: 15, steam: 130}, price: 80,  operatingCost: 30, demand: 220, demandSpread: 30}
  E4: {inputs: {F: 20, steam: 100}, price: 70,  operatingCost: 30, demand: 180, demandSpread: 30}
upsets: {hours: 0.3, parameters: {acid0: [3.7, 4.3]}}
