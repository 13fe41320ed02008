import { expect, test } from 'vitest';
import { looksLikeAssetTable } from './asset-table.ts';

test.each([
  [true, 'Station,Pump,HP', 'LS07,P1,10'],
  [true, 'FacilityID,InstallDate,last_edited_date', 'P1,2004-02-14,2022-12-07 18:30'],
  [true, 'id,parent,name', 'P1,LS07,Pump 1'],
  [false, 'Station,Date,Level', 'LS07,2026-01-15,4.5'],
  [false, 'Station,When,Level', 'LS07,2026-01-15 06:00,4.5'],
  [false, 'Pump,Last update,Value', 'P1,2026-01-15 06:00,1'],
  [false, 'Time,Pump', 'yesterday,Running'],
  [false, 'Level,Pump', '4.5,1'],
])('%s for %s', (expected, ...lines) => {
  expect(looksLikeAssetTable(lines, ',')).toBe(expected);
});
