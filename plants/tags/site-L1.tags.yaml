# The large line of the site reports the tanks of the light paints, every eight hours.
plant: site
line: L1
source: plain
zone: Europe/Amsterdam
every: 8h
tags:
  CLEAR.TANK.AMOUNT: {inventory: Clear}
  WHITE.TANK.AMOUNT: {inventory: White}
  CREAM.TANK.AMOUNT: {inventory: Cream}
