externalId: tr_visits
interval: '{{ scheduleHourly }}'
