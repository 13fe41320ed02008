// More made-up files, written as those of layouts.ts are.

import { BOTH, LEVEL, T10, T8, T9, chicagoNight, lines, qualities, times } from './layouts.ts';

const level = (...rows) => ({ text: lines(...rows), series: LEVEL });

export const PARTED_TIMES = {
  'year, month, day and hour, beside a tag': level(
    'Tag,Year,Month,Day,Hour,Value',
    'Level,2024,3,15,8,1.5',
    'Level,2024,Mar,15,9,2.5',
  ),
  'down to the second, parted by spaces': {
    text: lines('#YY MM DD hh mm ss Level', '2024 03 15 08 05 07 1.5', '2024 02 30 09 00 00 2.5'),
    series: { Level: ['08:05:07 1.5'] },
    rejected: [3],
  },
  'the day of a leap year, and hours and minutes as one number': {
    text: lines('Year,Day,Time,Level', '2024,75,15,1', '2024,75,100,2', '2024,75,2400,3'),
    series: { Level: ['00:15 1', '01:00 2', '2024-03-16T00:00 3'] },
  },
  'a day with no month that may be one of the month': {
    text: lines('Year,Mnth,Day,Level', '2024,3,15,1.5'),
    refused: /not a date/,
  },
  'a minimum after the hour': {
    text: lines('Date,Hour,Min,Max', '2024-03-15,8,10,20'),
    series: { Min: ['08:00 10'], Max: ['08:00 20'] },
  },
  'AM and PM apart': {
    text: lines('Date,Time,AM/PM,Level', '3/15/2024,12:30,AM,1', '3/15/2024,12:30,PM,2', '3/15/2024,1:00,PM,3'),
    series: { Level: ['00:30 1', '12:30 2', '13:00 3'] },
  },
  'an offset with no sign': level('Time,UTC Offset,Level', '2024-03-15 09:00,1,1.5', '2024-03-15 10:00,1,2.5'),
  'an offset in minutes': { text: lines('Time,UTC Offset,Level', `${T8},-300,1.5`), refused: /line 2/ },
  'winter and summer time in one heading': level(
    'Time (CST/CDT),Level',
    '2024-03-15 03:00,1.5',
    '2024-03-15 04:00,2.5',
  ),
  'a heading that lost the sign of its offset': {
    text: lines('Date.Time..GMT.05.00,Level', `${T8},1.5`),
    refused: /which zone "GMT.05.00"/,
  },
  'the date order under the heading': {
    text: lines('Date,Time,Level', 'M/D/Y,hh:mm:ss,m', '03/04/24,08:00:00,1.5'),
    series: { Level: ['2024-03-04T08:00 1.5'] },
  },
  "a German weekday, and a PLC's date": times('Fr, 15.03.2024 08:00 Uhr', 'DT#2024-03-15-09:00:00'),
  'a ring log that came round in the repeated hour': chicagoNight(
    ['A 01:30 3', 'A 02:00 4', 'A 00:30 1', 'A 01:30 2'],
    { A: ['05:30 1', '06:30 2', '07:30 3', '08:00 4'] },
  ),
};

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

const cutIn = (heading, cells, last, samples) => ({
  text: `${lines(heading, ...cells.map((cell, hour) => `2024-03-15 0${hour}:00,${cell}`))}${T10},${last}`,
  series: { A: samples.map((value, hour) => `0${hour}:00 ${value}`) },
  rejected: [cells.length + 2],
});

export const DAMAGE = {
  'each line in quotes': level('"Time,""Level"""', `"${T8},1.5"`, `"${T9},2.5"`),
  'semicolons padded with commas': {
    text: lines('Zeit;Level;Flow,,', `${T8};1,5;10,`, `${T9};2,5;20,0`),
    series: BOTH,
  },
  'commas padded with semicolons': level('Time,Level;;', `${T8},1.5;;`, `${T9},2.5;;`),
  'cells written as formulas': level('Time,Level', `="${T8}",="1.5"`, `="${T9}",2.5`),
  'TRUE and FALSE in German': {
    text: lines('Zeit;Run', `${T8};WAHR`, `${T9};FALSCH`),
    series: { Run: ['08:00 1', '09:00 0'] },
  },
  'last rows that lost their times': { ...level('Time,Level', `${T8},1.5`, `${T9},2.5`, ',3', ',4'), rejected: [4, 5] },
  'cut inside a state': cutIn('Time,A', ['Running', 'Stopped'], 'Runn', [1, 0]),
  'cut inside a quality': cutIn('Time,A,Quality', ['1,192', '2,192'], '3,19', [1, 2]),
  'cut inside padded decimals': cutIn(
    'Time,A',
    ['1.50', '2.25', '3.00', '4.75', '5.10'],
    '6.',
    [1.5, 2.25, 3, 4.75, 5.1],
  ),
  'cut inside a time at the end of the line': {
    text: `${lines('Level,Time', `1.5,${T8}`, `2.5,${T9}`)}3.5,2024-03-1`,
    series: LEVEL,
    rejected: [4],
  },
};
