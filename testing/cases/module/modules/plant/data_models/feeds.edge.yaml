space: {{ space }}
externalId: M1-M2
type: { space: {{ space }}, externalId: feeds }
startNode: { space: {{ space }}, externalId: M1 }
endNode: { space: {{ space }}, externalId: M2 }
