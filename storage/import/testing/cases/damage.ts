import { BOTH, LEVEL, T10, T8, T9, level, lines } from './helpers.ts';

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
