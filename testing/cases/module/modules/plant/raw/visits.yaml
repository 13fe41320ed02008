- dbName: upkeep
- dbName: upkeep
  tableName: visits
