externalId: P1-P2
sourceExternalId: P1
sourceType: asset
targetExternalId: P2
targetType: asset
