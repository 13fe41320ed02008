- space: weir
  externalId: LS01
  sources:
    - source: &view { type: view, space: lift_stations, externalId: LiftStation, version: v1 }
      properties:
        name: Alder Hollow
        parent: { space: weir, externalId: NORTH }
        diameter: 8
        area: 50.3
        stopLevel: 2.5
        startLevel: 5.4
        overflowLevel: 13
- space: weir
  externalId: LS02
  sources:
    - source: *view
      properties:
        name: Tinker Ridge
        parent: { space: weir, externalId: NORTH }
        diameter: 6
        area: 28.3
        stopLevel: 2
        startLevel: 4.6
        overflowLevel: 11
- space: weir
  externalId: LS03
  sources:
    - source: *view
      properties:
        name: Wren Meadow
        parent: { space: weir, externalId: NORTH }
        diameter: 12
        area: 113.1
        stopLevel: 2.5
        startLevel: 5.9
        overflowLevel: 13
- space: weir
  externalId: LS04
  sources:
    - source: *view
      properties:
        name: Quarry Gate
        parent: { space: weir, externalId: NORTH }
        diameter: 8
        area: 50.3
        stopLevel: 2.5
        startLevel: 4.9
        overflowLevel: 14
- space: weir
  externalId: LS05
  sources:
    - source: *view
      properties:
        name: Heron Landing
        parent: { space: weir, externalId: RIVER }
        diameter: 12
        area: 113.1
        stopLevel: 2.5
        startLevel: 6.5
        overflowLevel: 15
- space: weir
  externalId: LS06
  sources:
    - source: *view
      properties:
        name: Old Ferry Road
        parent: { space: weir, externalId: RIVER }
        diameter: 10
        area: 78.5
        stopLevel: 2.5
        startLevel: 5.6
        overflowLevel: 14
- space: weir
  externalId: LS07
  sources:
    - source: *view
      properties:
        name: Cattail Bend
        parent: { space: weir, externalId: RIVER }
        diameter: 8
        area: 50.3
        stopLevel: 3
        startLevel: 6.3
        overflowLevel: 13
- space: weir
  externalId: LS08
  sources:
    - source: *view
      properties:
        name: Millrace Park
        parent: { space: weir, externalId: RIVER }
        diameter: 6
        area: 28.3
        stopLevel: 3
        startLevel: 6.1
        overflowLevel: 13
- space: weir
  externalId: LS09
  sources:
    - source: *view
      properties:
        name: Larkspur Flats
        parent: { space: weir, externalId: SOUTH }
        diameter: 10
        area: 78.5
        stopLevel: 2
        startLevel: 4.8
        overflowLevel: 12
- space: weir
  externalId: LS10
  sources:
    - source: *view
      properties:
        name: Cinder Lane
        parent: { space: weir, externalId: SOUTH }
        diameter: 6
        area: 28.3
        stopLevel: 2.5
        startLevel: 5.9
        overflowLevel: 14
- space: weir
  externalId: LS11
  sources:
    - source: *view
      properties:
        name: Foxglove Commons
        parent: { space: weir, externalId: SOUTH }
        diameter: 10
        area: 78.5
        stopLevel: 2
        startLevel: 6
        overflowLevel: 14
- space: weir
  externalId: LS12
  sources:
    - source: *view
      properties:
        name: Juniper Yard
        parent: { space: weir, externalId: SOUTH }
        diameter: 8
        area: 50.3
        stopLevel: 2
        startLevel: 5.1
        overflowLevel: 14
