# The small line of the site reports the tanks of the dark paints, four hours after the large one.
plant: site
line: L2
source: plain
zone: Europe/Amsterdam
horizonStart: 2026-03-02T10:00:00
every: 8h
tags:
  RED.TANK.AMOUNT: {inventory: Red}
  BLUE.TANK.AMOUNT: {inventory: Blue}
  BLACK.TANK.AMOUNT: {inventory: Black}
