externalId: statuses
partitionCount: 1
filter:
  or:
    - equals: { property: [metadata, kind], value: status }
    - prefix: { property: [external_id], value: YARD }
