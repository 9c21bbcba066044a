version: 1
days: 2.5
product: P2
inventory: {P1: 100}
sampleEvery: 30 seconds
slowTags: {R1.CONC.PV: PT5M}
parameters:
  k: 2.1
  c0: [{at: 1h30m, value: 0.96}, {at: 1d, value: 1, over: 12h}]
faults:
  - {at: 3h, tag: R1.CONC.PV, kind: spike, size: 0.2}
  - {at: 9h, tag: R1.CONC.PV, kind: outage, for: 2h}
  - {at: 12h, tag: R1.CONC.PV, kind: frozen, for: 1.5h}
  - {at: 1d 3h, tag: R1.CONC.PV, kind: bias, size: -0.01, for: 90min}
demand:
  - {at: 8h, product: P2, amount: 700}
