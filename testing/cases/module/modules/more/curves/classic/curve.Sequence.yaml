externalId: curve
assetExternalId: P1
columns:
  - { externalId: flow, valueType: DOUBLE }
  - { externalId: remark, valueType: STRING }
