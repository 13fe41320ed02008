externalId: ep_visits
source: Work orders
dataSetExternalId: ds_plant
rawTables: [{ dbName: upkeep, tableName: visits }]
