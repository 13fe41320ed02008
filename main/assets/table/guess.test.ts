import { expect, test } from 'vitest';
import { parseTable } from '#storage/tables/read-table.ts';
import { guessLayout } from './guess.ts';

test.each([
  ['hp,Pump,Station,District|5,P1,A,East|5,P2,A,East|5,P1,B,East', { levels: ['District', 'Station', 'Pump'] }],
  ['Station No,Area,Pump,Name|1,50,A,Lead|1,50,B,Lag', { levels: ['Station No', 'Pump'], name: 'Name' }],
  ['Ort,Pumpe,kW|Nord,N1,5|Nord,N2,5|Süd,S1,7', { levels: ['Ort', 'Pumpe'] }],
  [
    'name,externalId,parentExternalId|Mill,LS,|Lead,P1,LS',
    { id: 'externalId', parent: 'parentExternalId', name: 'name' },
  ],
  ['Code,Belongs to|LS,|P1,LS|P2,LS', { id: 'Code', parent: 'Belongs to' }],
  ['Station|A|B', { levels: ['Station'] }],
])('%s', (lines, layout) => {
  expect(guessLayout(parseTable('t', lines.replaceAll('|', '\n')))).toEqual(layout);
});
