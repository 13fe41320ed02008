space: lift_stations
externalId: LiftStation
version: v1
implements:
  - { type: view, space: cdf_cdm, externalId: CogniteAsset, version: v1 }
properties:
  diameter:
    container: { type: container, space: lift_stations, externalId: LiftStation }
    containerPropertyIdentifier: diameter
  area:
    container: { type: container, space: lift_stations, externalId: LiftStation }
    containerPropertyIdentifier: area
  stopLevel:
    container: { type: container, space: lift_stations, externalId: LiftStation }
    containerPropertyIdentifier: stopLevel
  startLevel:
    container: { type: container, space: lift_stations, externalId: LiftStation }
    containerPropertyIdentifier: startLevel
  overflowLevel:
    container: { type: container, space: lift_stations, externalId: LiftStation }
    containerPropertyIdentifier: overflowLevel
  pumps:
    connectionType: multi_reverse_direct_relation
    source: { type: view, space: lift_stations, externalId: Pump, version: v1 }
    through:
      source: { type: view, space: lift_stations, externalId: Pump, version: v1 }
      identifier: station
