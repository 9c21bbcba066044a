# A continuous fermenter: cells, sugar, product and oxygen. Made up for the benchmark: do not tune the solver on it.
name: fermenter
horizon: 400
parameters: {muMax: 0.5, Ks: 1.2, Pm: 50, Ko: 0.5, Y: 0.4, Sf: 20}
definitions:
  mu: "muMax*S/(Ks + S)*(1 - P/Pm)*O/(Ko + O)"
inputs:
  D:   {min: 0.02, max: 0.4, weight: 2000}
  kla: {min: 5,    max: 60,  weight: 0.05}
states:
  X: {min: 0.5,  max: 12, guess: 7.5, tolerance: 0.1,  rate: "(mu - D)*X"}
  S: {min: 0.01, max: 25, guess: 1.2, tolerance: 0.05, rate: "D*(Sf - S) - mu*X/Y"}
  P: {min: 0,    max: 45, guess: 18,  tolerance: 0.3,  rate: "(1.5*mu + 0.1)*X - D*P"}
  O: {min: 0.05, max: 8,  guess: 5,   tolerance: 0.1,  rate: "kla*(7.5 - O) - 40*mu*X"}
productionRate: "100*D*P"
inventoryCost: 0.001
products:
  Strong: {inputs: {D: 0.10, kla: 15}, price: 9, operatingCost: 2, demand: 14000, demandSpread: 2000}
  Medium: {inputs: {D: 0.15, kla: 25}, price: 7, operatingCost: 2, demand: 18000, demandSpread: 2000}
  Light:  {inputs: {D: 0.21, kla: 35}, price: 6, operatingCost: 2, demand: 22000, demandSpread: 3000}
upsets: {hours: 2, parameters: {Sf: [18, 22]}}
