import { T8, chicagoNight, level, lines, times } from './helpers.ts';

export const PARTED_TIMES = {
  'tenths of a second, as older Solinst loggers write them': {
    text: lines(',Date,Time,100 ms,Level', '1,2024/03/15,08:00:00,0,1.5', '2,2024/03/15,08:00:00,5,2.5'),
    series: { Level: ['08:00 1.5', '08:00:00.500 2.5'] },
  },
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
