import { LEVEL, T8, T9, lines, qualities } from './helpers.ts';

const values = (cells, expected, more = {}) => ({
  text: lines('Time\tA', ...cells.map((cell, at) => `2024-03-15 0${at}:00\t${cell}`)),
  series: { A: expected.map((value, at) => `0${at}:00 ${value}`) },
  ...more,
});

export const VALUES = {
  'what DuckDB alone would take for numbers': values(
    ['1', '2', '3', '1_000', 'inf', '1e999', '+-1'],
    [1, 2, 3, '!', '!', '!', '!'],
  ),
  'spaces between thousands': values(['1 234,5', '12\u00a0345'], [1234.5, 12345]),
  'a late decimal comma': values(['1.250', '980', '2,5'], [1250, 980, 2.5]),
  'three decimals after a point': values(['1.250', '2.375'], [1.25, 2.375]),
  'three digits after a comma': values(['1,250', '980'], [], { refused: /line 2: "1,250" is ambiguous.*--decimal/ }),
  'three digits after a comma, once settled': values(['1,250', '980'], [1.25, 980], { choices: { decimal: ',' } }),
  'both marks': values(['1.5', '2,5'], [], { refused: /"1.5" on line 2.*"2,5" on line 3/ }),
  'a mark that the file disproves': values(['1.5'], [], {
    choices: { decimal: ',' },
    refused: /no number with a decimal comma/,
  }),
  'a unit after each number': values(['12.5 kW', '13 kW', '900 W'], [12.5, 13, '!'], {
    units: { A: 'kW' },
    warns: /another unit/,
  }),
  'an unknown word among numbers': values(['4.5', 'Maint', 'Maint', '<0.1', '5'], [4.5, '!', '!', '!', 5], {
    warns: /line 3: .*3 values.*"Maint"/,
  }),
  'a number among words': values(['Auto', '007', 'Hand'], ['Auto', "'007", 'Hand']),
  'states beside 0 and 1': values(['ON', '0', 'off', '1'], [1, 0, 0, 1]),
  'Off in a flow': values(['4.5', 'Off'], [4.5, '!'], { warns: /"Off"/ }),
  'two pairs of states': values(['On', 'Stopped'], ['On', 'Stopped']),
  'states kept as text': values(['Off', 'Off'], ['Off', 'Off'], { choices: { textSeries: ['A'] } }),
  'words taken as bad': values(['Maint'], ['!'], { choices: { numberSeries: ['A'] } }),
  'a leading apostrophe': values(["'=1+1", "'Bad", "''", 'Bad'], ['=1+1', 'Bad', "''", '!']),
  'fill numbers': values(['4.5', '-9999', '5'], [4.5, -9999, 5], { warns: /line 3: .*"-9999".*--fill-as-bad/ }),
  'fill numbers as bad': values(['4.5', '-9999', '3.4e38'], [4.5, '!', '!'], { choices: { fillAsBad: true } }),
  'a 9999 that is a reading': values(['9998', '9999'], [9998, 9999], { choices: { fillAsBad: true } }),
  'OPC DA, uncertain': qualities('Quality', 192, 64, { warns: /uncertain.*--uncertain-as-good/ }),
  'OPC DA, uncertain as good': qualities('Quality', 192, 64, {
    choices: { uncertainAsGood: true },
    series: { A: ['08:00 1.5', '09:00 2.5'] },
  }),
  'OPC DA with vendor bits': qualities('Quality', 65728, 65560),
  'OPC UA in decimal': qualities('Quality', 0, 2150694912),
  'Ignition codes': qualities('quality', 192, -2147483132),
  'Ignition low halves': qualities('quality', 192, 516),
  "Wonderware's uncertain": qualities('Quality', 133, 16),
  'words under Status': qualities('Status', 'Good', 'Bad'),
  'a stale FactoryTalk value': qualities('Status', '', 'S'),
  '0 and 1 with nothing to go by': qualities('Quality', 0, 1, { refused: /\(0 and 1\) are ambiguous.*--quality/ }),
  '0 and 1, once settled': qualities('Quality', 1, 0, { choices: { qualityScheme: 'one-good' } }),
  'a quality named after each column': {
    text: lines('Time,Level,Flow,Level Quality,Flow Quality', `${T8},1.5,10,Good,Bad`, `${T9},2.5,,Good,Bad`),
    series: { ...LEVEL, Flow: ['08:00 !', '09:00 !'] },
  },
  'one quality for a single tag': {
    text: lines('Timestamp,Value,Quality', `${T8},1.5,192`, `${T9},0,0`),
    choices: { tag: 'A' },
    series: { A: ['08:00 1.5', '09:00 !'] },
  },
  'units in the headings': {
    text: lines('Time,Level (ft),Flow [m³/h],Pump A,Run (P1)', `${T8},1,2,3,4`),
    series: { 'Level (ft)': ['08:00 1'], 'Flow [m³/h]': ['08:00 2'], 'Pump A': ['08:00 3'], 'Run (P1)': ['08:00 4'] },
    units: { 'Level (ft)': 'ft', 'Flow [m³/h]': 'm³/h', 'Pump A': null, 'Run (P1)': null },
  },
};
