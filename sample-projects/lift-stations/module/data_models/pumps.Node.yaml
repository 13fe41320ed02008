- space: weir
  externalId: LS01-P1
  sources:
    - source: &view { type: view, space: lift_stations, externalId: Pump, version: v1 }
      properties:
        name: Alder Hollow Pump 1
        parent: { space: weir, externalId: LS01 }
        designFlow: 300
        horsepower: 10
- space: weir
  externalId: LS01-P2
  sources:
    - source: *view
      properties:
        name: Alder Hollow Pump 2
        parent: { space: weir, externalId: LS01 }
        designFlow: 300
        horsepower: 10
- space: weir
  externalId: LS02-P1
  sources:
    - source: *view
      properties:
        name: Tinker Ridge Pump 1
        parent: { space: weir, externalId: LS02 }
        designFlow: 150
        horsepower: 5
- space: weir
  externalId: LS02-P2
  sources:
    - source: *view
      properties:
        name: Tinker Ridge Pump 2
        parent: { space: weir, externalId: LS02 }
        designFlow: 150
        horsepower: 5
- space: weir
  externalId: LS03-P1
  sources:
    - source: *view
      properties:
        name: Wren Meadow Pump 1
        parent: { space: weir, externalId: LS03 }
        designFlow: 800
        horsepower: 30
- space: weir
  externalId: LS03-P2
  sources:
    - source: *view
      properties:
        name: Wren Meadow Pump 2
        parent: { space: weir, externalId: LS03 }
        designFlow: 800
        horsepower: 30
- space: weir
  externalId: LS03-P3
  sources:
    - source: *view
      properties:
        name: Wren Meadow Pump 3
        parent: { space: weir, externalId: LS03 }
        designFlow: 800
        horsepower: 30
- space: weir
  externalId: LS04-P1
  sources:
    - source: *view
      properties:
        name: Quarry Gate Pump 1
        parent: { space: weir, externalId: LS04 }
        designFlow: 250
        horsepower: 7.5
- space: weir
  externalId: LS04-P2
  sources:
    - source: *view
      properties:
        name: Quarry Gate Pump 2
        parent: { space: weir, externalId: LS04 }
        designFlow: 250
        horsepower: 7.5
- space: weir
  externalId: LS05-P1
  sources:
    - source: *view
      properties:
        name: Heron Landing Pump 1
        parent: { space: weir, externalId: LS05 }
        designFlow: 950
        horsepower: 40
- space: weir
  externalId: LS05-P2
  sources:
    - source: *view
      properties:
        name: Heron Landing Pump 2
        parent: { space: weir, externalId: LS05 }
        designFlow: 950
        horsepower: 40
- space: weir
  externalId: LS05-P3
  sources:
    - source: *view
      properties:
        name: Heron Landing Pump 3
        parent: { space: weir, externalId: LS05 }
        designFlow: 950
        horsepower: 40
- space: weir
  externalId: LS06-P1
  sources:
    - source: *view
      properties:
        name: Old Ferry Road Pump 1
        parent: { space: weir, externalId: LS06 }
        designFlow: 500
        horsepower: 15
- space: weir
  externalId: LS06-P2
  sources:
    - source: *view
      properties:
        name: Old Ferry Road Pump 2
        parent: { space: weir, externalId: LS06 }
        designFlow: 500
        horsepower: 15
- space: weir
  externalId: LS07-P1
  sources:
    - source: *view
      properties:
        name: Cattail Bend Pump 1
        parent: { space: weir, externalId: LS07 }
        designFlow: 350
        horsepower: 10
- space: weir
  externalId: LS07-P2
  sources:
    - source: *view
      properties:
        name: Cattail Bend Pump 2
        parent: { space: weir, externalId: LS07 }
        designFlow: 350
        horsepower: 10
- space: weir
  externalId: LS08-P1
  sources:
    - source: *view
      properties:
        name: Millrace Park Pump 1
        parent: { space: weir, externalId: LS08 }
        designFlow: 180
        horsepower: 5
- space: weir
  externalId: LS08-P2
  sources:
    - source: *view
      properties:
        name: Millrace Park Pump 2
        parent: { space: weir, externalId: LS08 }
        designFlow: 180
        horsepower: 5
- space: weir
  externalId: LS09-P1
  sources:
    - source: *view
      properties:
        name: Larkspur Flats Pump 1
        parent: { space: weir, externalId: LS09 }
        designFlow: 450
        horsepower: 15
- space: weir
  externalId: LS09-P2
  sources:
    - source: *view
      properties:
        name: Larkspur Flats Pump 2
        parent: { space: weir, externalId: LS09 }
        designFlow: 450
        horsepower: 15
- space: weir
  externalId: LS10-P1
  sources:
    - source: *view
      properties:
        name: Cinder Lane Pump 1
        parent: { space: weir, externalId: LS10 }
        designFlow: 200
        horsepower: 7.5
- space: weir
  externalId: LS10-P2
  sources:
    - source: *view
      properties:
        name: Cinder Lane Pump 2
        parent: { space: weir, externalId: LS10 }
        designFlow: 200
        horsepower: 7.5
- space: weir
  externalId: LS11-P1
  sources:
    - source: *view
      properties:
        name: Foxglove Commons Pump 1
        parent: { space: weir, externalId: LS11 }
        designFlow: 650
        horsepower: 20
- space: weir
  externalId: LS11-P2
  sources:
    - source: *view
      properties:
        name: Foxglove Commons Pump 2
        parent: { space: weir, externalId: LS11 }
        designFlow: 650
        horsepower: 20
- space: weir
  externalId: LS11-P3
  sources:
    - source: *view
      properties:
        name: Foxglove Commons Pump 3
        parent: { space: weir, externalId: LS11 }
        designFlow: 650
        horsepower: 20
- space: weir
  externalId: LS12-P1
  sources:
    - source: *view
      properties:
        name: Juniper Yard Pump 1
        parent: { space: weir, externalId: LS12 }
        designFlow: 320
        horsepower: 10
- space: weir
  externalId: LS12-P2
  sources:
    - source: *view
      properties:
        name: Juniper Yard Pump 2
        parent: { space: weir, externalId: LS12 }
        designFlow: 320
        horsepower: 10
