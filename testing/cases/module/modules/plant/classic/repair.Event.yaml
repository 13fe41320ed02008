externalId: repair-1
type: repair
startTime: 2026-03-01T08:00:00Z
endTime: 1772359200000
assetExternalIds: [P1]
