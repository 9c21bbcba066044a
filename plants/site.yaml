# A paint works whose two lines share one order book and one tank for each product.
# Amounts are tonnes, times are hours, and money is euros. docs/sites.md explains the keys.
name: site
horizon: 168
# A truck leaves at six on weekday mornings.
dispatch: {every: 24, from: 2026-03-02T06:00, zone: Europe/Amsterdam, days: [Mon, Tue, Wed, Thu, Fri]}
frozenHours: 8          # runs that start this soon are not changed any more
changeThreshold: 500    # what another sequence must earn to replace the last one

products:
  Clear: {family: light, price: 1900, operatingCost: 1400, holdingCost: 0.5, lateCost: 6, minRun: 4, maxStock: 160}
  White: {family: light, price: 1750, operatingCost: 1300, holdingCost: 0.5, lateCost: 6, minRun: 4, maxStock: 200}
  Cream: {family: light, price: 1800, operatingCost: 1340, holdingCost: 0.5, lateCost: 6, minRun: 4, maxStock: 160}
  Red:   {family: dark, price: 2300, operatingCost: 1700, holdingCost: 0.6, lateCost: 8, minRun: 3, maxStock: 120}
  Blue:  {family: dark, price: 2200, operatingCost: 1620, holdingCost: 0.6, lateCost: 7, minRun: 3, maxStock: 120}
  Black: {family: dark, price: 1950, operatingCost: 1450, holdingCost: 0.5, lateCost: 6, minRun: 3, maxStock: 120}

# For both lines. Going from dark to light takes a full wash.
changeoverCost: {default: 400, dark: {light: 1500}}

lines:
  L1:                   # the large line, which never stops
    products:
      Clear: {rate: 3.0}
      White: {rate: 3.2, maxRun: 24}    # its pigment clogs the filters
      Cream: {rate: 3.0}
      Red: {rate: 2.4}
      Blue: {rate: 2.5}
    transitionHours:
      light: {light: 0.75, dark: 1}
      dark: {light: 4, dark: 1.5}
      White: {White: 1.5}               # the cleaning after maxRun
  L2:                   # the small line, which has no weekend shift
    products:
      White: {rate: 2.0, operatingCost: 1340}
      Cream: {rate: 1.9, operatingCost: 1380}
      Red: {rate: 1.8}
      Blue: {rate: 1.8}
      Black: {rate: 2.0}
    transitionHours:
      light: {light: 0.5, dark: 0.75}
      dark: {light: 3, dark: 1}
    forbidden: {Black: [light]}
    stops: [{from: Sat 06:00, to: Mon 06:00}]
