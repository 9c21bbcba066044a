name: reactors
horizon: 144
dispatch: {every: 48, from: '2026-03-02T06:00:00Z'}
products:
  P1: {price: 200, holdingCost: 0.05, lateCost: 1.0, surplusValue: 13}
  P2: {price: 160, holdingCost: 0.05, lateCost: 0.8, surplusValue: 22}
  P3: {price: 130, holdingCost: 0.05, lateCost: 0.65, surplusValue: 35}
  P4: {price: 110, holdingCost: 0.05, lateCost: 0.55, surplusValue: 29}
  P5: {price: 140, holdingCost: 0.05, lateCost: 0.7, surplusValue: 25}
lines:
  R1: {plant: ../../../../../plants/cstr5-orders.yaml}
  R2: {plant: ../../../../../plants/cstr5-orders.yaml}
