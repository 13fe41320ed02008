import { IANAZone } from 'luxon';
import { expect, test } from 'vitest';
import { Zone } from './zone.ts';

// Offsets with seconds, of under an hour on either side of UTC, of none, and of more than twelve hours.
const ZONES = ['Africa/Monrovia', 'Europe/Amsterdam', 'Europe/London', 'Pacific/Apia', 'America/St_Johns', 'Etc/GMT+5'];

test.each(ZONES)('%s has the offsets that Luxon reads from its dates, on both sides of each change', (name) => {
  const zone = Zone.named(name);
  const rules = IANAZone.create(name);
  const { starts } = zone.table(Date.UTC(1901, 0), Date.UTC(2040, 0));
  const years = Array.from({ length: 139 }, (_, index) => Date.UTC(1901 + index, index % 12));
  const instants = [...years, ...starts.flatMap((start) => [start - 1000, start])];
  expect(instants.map((instant) => zone.offsetAt(instant))).toEqual(
    instants.map((instant) => Math.round(rules.offset(instant) * 60) * 1000 + 0),
  );
});
