import { BOTH, LEVEL, T10, T8, T9, lines, qualities } from './helpers.ts';

const pairs = (heading, before = '') => ({
  text: lines(heading, `${before}${T8},1.5,${T9},20`, `${before}${T9},2.5,${T10},30`),
  series: { ...LEVEL, Flow: ['09:00 20', '10:00 30'] },
});

export const VENDORS = {
  'pairs whose times have other names than their values': pairs('LT1 Time,Level,FT1 Time,Flow'),
  'pairs, the first of them empty': pairs('Amps,,Level,,Flow,', ',,'),
  'times that serve unequal numbers of columns': {
    text: lines('Time,Level,Time,Flow,Amps,Time,Run', `${T8},1,${T9},2,3,${T10},4`),
    series: { Level: ['08:00 1'], Flow: ['09:00 2'], Amps: ['09:00 3'], Run: ['10:00 4'] },
  },
  'a time between values': {
    text: lines('Time,Level,Sampled,Flow', `${T8},1.5,${T8},10`, `${T9},2.5,${T8},20`),
    series: BOTH,
    warns: /column 3.*--layout pairs/,
  },
  'qualities named without the unit or the word Value': {
    text: lines('Time,Level (ft),Level Status,Flow.Value,Flow.Quality', `${T8},1.5,Bad,10,192`, `${T9},2.5,Bad,20,0`),
    series: { 'Level (ft)': ['08:00 !', '09:00 !'], 'Flow.Value': ['08:00 10', '09:00 !'] },
  },
  'OPC codes, none of them good': qualities('Quality', 24, 8, { series: { A: ['08:00 !', '09:00 !'] } }),
  'tags above a date, a time and the units': {
    text: lines(',,Level,Flow', 'Date,Time,ft,gpm', '2024-03-15,08:00,1.5,10', '2024-03-15,09:00,2.5,20'),
    series: BOTH,
    units: { Level: 'ft' },
  },
  'PI DataLink pairs with counts, where the first runs out': {
    text: lines(
      'Flow,,Level,',
      'Number of Values:,1,Number of Values:,3',
      `${T8},10,${T8},1.5`,
      `No more values:,,${T9},2.5`,
      `#N/A,#N/A,${T10},3.5`,
    ),
    series: { Flow: ['08:00 10'], Level: [...LEVEL.Level, '10:00 3.5'] },
  },
  "PI's Good column": qualities('Good', 'True', 'False'),
  "Ignition's tables": qualities('dataintegrity', 192, 0),
  "Niagara's flags": qualities('Status', '{alarm}', '{down}'),
  'OPC codes with no headings': {
    text: lines(`Level,${T8},1.5,192`, `Level,${T9},2.5,192`, `Level,${T10},0,24`),
    series: { Level: [...LEVEL.Level, '10:00 !'] },
  },
  'the decimal mark of a day serial': {
    text: lines('Time;Level', '45366,375;1,250'),
    series: { Level: ['09:00 1.25'] },
  },
  "a dashboard's thousands": {
    text: lines('Time,Flow', `${T8},950`, `${T9},1.20 K`),
    series: { Flow: ['08:00 950', '09:00 !'] },
    warns: /"1.20 K"/,
  },
  'tags that are spelled like units, under a title': {
    text: lines(`Printed,${T10}`, 'Time,A', `${T8},1.5`, `${T9},2.5`),
    series: { A: LEVEL.Level },
  },
  'the date only in the title': {
    text: lines('Date:,03/15/2024', 'Time,Level', '08:00,1.5', '09:00,2.5'),
    refused: /line 3.*no date/,
  },
  'hours as headings': {
    text: lines('Date,01:00,02:00,03:00', '2024-03-15,1.5,2.5,3.5', '2024-03-16,1.6,2.6,3.6'),
    refused: /line 1.*times of day/,
  },
  'times along a row': { text: lines(`Tag,${T8},${T9}`, 'Level,1.5,2.5'), refused: /line 1.*Transpose/ },
};
