externalId: tr_open
destination: { type: raw, database: upkeep, table: open_visits }
query: select key, state from upkeep.visits where state in {{ states }}
