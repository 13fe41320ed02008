space: lift_stations
externalId: LiftStations
version: v1
name: Lift stations and pumps
views:
  - { type: view, space: lift_stations, externalId: LiftStation, version: v1 }
  - { type: view, space: lift_stations, externalId: Pump, version: v1 }
