externalId: daily
