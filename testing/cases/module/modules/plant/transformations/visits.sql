-- {{ only_in_a_comment }}
select concat('visit-', key) as externalId, state as type from upkeep.open_visits
