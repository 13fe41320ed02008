space: {{ space }}
externalId: Motor
version: {{ model_version }}
implements:
  - { space: cdf_cdm, externalId: CogniteAsset, version: v1 }
properties:
  power:
    container: &motor { space: {{space}}, externalId: Motor }
    containerPropertyIdentifier: power
  serial: { container: *motor, containerPropertyIdentifier: serial }
  state: { container: *motor, containerPropertyIdentifier: state }
  phases: { container: *motor, containerPropertyIdentifier: phases }
  spare:
    container: *motor
    containerPropertyIdentifier: spare
    source: &self { space: {{ space }}, externalId: Motor, version: 1.10 }
  spareFor:
    connectionType: multiReverseDirectRelation
    source: *self
    through: { source: *self, identifier: spare }
  feeds:
    type: { space: {{ space }}, externalId: feeds }
    source: *self
