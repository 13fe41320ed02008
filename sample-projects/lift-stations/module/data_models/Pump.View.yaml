space: lift_stations
externalId: Pump
version: v1
implements:
  - { type: view, space: cdf_cdm, externalId: CogniteAsset, version: v1 }
properties:
  designFlow:
    container: { type: container, space: lift_stations, externalId: Pump }
    containerPropertyIdentifier: designFlow
  horsepower:
    container: { type: container, space: lift_stations, externalId: Pump }
    containerPropertyIdentifier: horsepower
  station:
    container: { type: container, space: cdf_cdm, externalId: CogniteAsset }
    containerPropertyIdentifier: assetHierarchy_parent
    source: { type: view, space: lift_stations, externalId: LiftStation, version: v1 }
