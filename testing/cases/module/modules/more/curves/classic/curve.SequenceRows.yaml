externalId: curve
columns: [flow, remark]
rows:
  - { rowNumber: 0, values: [0, shut-off] }
  - { rowNumber: 1, values: [300.5, null] }
