# A line without equations: the tanks are read, and the plan is reviewed every four hours.
plant: grades4
line: line-1
source: plain
zone: UTC
every: 4h
tags:
  G01.SILO.AMOUNT: {inventory: G01}
  G02.SILO.AMOUNT: {inventory: G02}
  G03.SILO.AMOUNT: {inventory: G03}
  G04.SILO.AMOUNT: {inventory: G04}
