orders:
  - {at: 0, id: o-1, product: A, amount: 50, due: 3d, price: 11, lateCost: 0.5}
  - {id: o-2, product: <B>, amount: 20, due: 36h}
  - {at: 1d, id: o-1, amount: 80}
  - {at: 30h, id: o-2, amount: 0}
downtime:
  - {at: 5d, from: 11d, for: 24h}
