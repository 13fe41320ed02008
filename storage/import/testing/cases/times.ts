import { LEVEL, T10, T8, T9, chicagoNight, lines, times } from './helpers.ts';

export const TIMES = {
  'a month name first': times('Mar 15, 2024 8:00 AM', 'March 15, 2024 9:00:00 am'),
  'a German month name': times('15. März 2024 08:00', '15. Mär 2024 09:00'),
  'a weekday and an offset': times('Fri, 15 Mar 2024 03:00:00 -0500', 'Fri, 15 Mar 2024 09:00:00 GMT'),
  'JavaScript dates': times(
    'Fri Mar 15 2024 03:00:00 GMT-0500 (Central Daylight Time)',
    'Fri Mar 15 2024 09:00:00 GMT+0000',
  ),
  'SAS dates': times('15MAR2024:08:00:00', '15MAR2024:09:00:00'),
  'the time before the date': times('08:00 15/03/2024', '09:00 15/03/2024'),
  'digits only': times('20240315080000', '20240315090000'),
  'basic ISO': times('20240315T080000Z', '20240315T100000+0100'),
  'points in the time': times('15.03.2024 08.00.00', '15.03.2024 09.00.00'),
  'a narrow space before AM': times('3/15/2024, 8:00\u202fAM', '3/15/2024, 9:00\u202fa.m.'),
  'fractions that round up': times('2024-03-15 07:59:59.9995', '2024-03-15 08:59:59,9999999'),
  'a slash and a dash, with and without seconds': times('2024/3/15 8:00', '2024-03-15T09:00:00'),
  'epoch microseconds': times('1710489600000000', '1710493200000000', { zone: 'Asia/Tokyo' }),
  'epoch nanoseconds': times('1710489600000000000', '1710493199999999999', { zone: 'Asia/Tokyo' }),
  '.NET ticks': times('638460864000000000', '638460900000000000'),
  'a day serial with a decimal comma': times('45366,3333333333', '45366,375'),
  'a half-hour offset': times('2024-03-15 13:30+05:30', '2024-03-15 05:30 -03:30'),
  'an IANA name in each time': times(`2024-03-15 09:00 Europe/Berlin`, `2024-03-15 10:00 Europe/Berlin`),
  "China's CST in a Chinese project": times('2024-03-15 16:00 CST', '2024-03-15 17:00 CST', { zone: 'Asia/Shanghai' }),
  'CDT in an Eastern project': times('2024-03-15 03:00 CDT', '2024-03-15 04:00 CDT', { zone: 'America/New_York' }),
  'IST where nothing tells which': times(`${T8} IST`, `${T9} IST`, { refused: /which zone "IST".*--tz/ }),
  'an epoch that a spreadsheet shortened': times('1.71049E+12', '1.71049E+12', { refused: /cut its digits/ }),
  'small counts': times('0', '60', { refused: /--time-format/ }),
  'small counts, once named': times('0', '60', {
    choices: { timeFormat: 'epoch-s' },
    series: { Level: ['1970-01-01T00:00 1.5', '1970-01-01T00:01 2.5'] },
  }),
  'year first, by its days': times('23/04/15 08:00', '23/04/16 08:00', {
    series: { Level: ['2023-04-15T08:00 1.5', '2023-04-16T08:00 2.5'] },
  }),
  'one day that may be year first': times('23/04/15 08:00', '23/04/15 09:00', { refused: /ambiguous.*dmy.*ymd/ }),
  'months that would be days if the year came first': times('01/12/23', '01/01/24', { refused: /ambiguous/ }),
  'days, whose spacing must not settle the order': times('01/02/2024', '02/02/2024', { refused: /ambiguous/ }),
  'both orders in one file': times('15/03/2024', '03/16/2024', {
    refused: /"15\/03\/2024" on line 2 and "03\/16\/2024" on line 3/,
  }),
  'an order that the file disproves': times('01/03/2024', '15/03/2024', {
    choices: { dateOrder: 'mdy' },
    refused: /line 3.*month first/,
  }),
  'the order in the heading': {
    text: lines('Date (DD/MM/YYYY),Level', '04/03/2024,1'),
    series: { Level: ['2024-03-04T00:00 1'] },
  },
  'UTC in the heading, against --tz': {
    text: lines('Time (UTC),Level', `${T8},1.5`, `${T9},2.5`),
    choices: { zone: 'America/Denver' },
    series: LEVEL,
    warns: /states its own zone/,
  },
  'an offset in the heading that changes': {
    text: lines(
      '#,"Time, GMT -0700",Level',
      '1,2024-03-15 01:00,1.5',
      '#,"Time, GMT +05:00",Level',
      '1,2024-03-15 14:00,2.5',
    ),
    series: LEVEL,
  },
  'the zone in a title': {
    text: lines('# Time zone: Europe/Berlin', 'Time,Level', `${T9},1.5`, `${T10},2.5`),
    series: LEVEL,
  },
  'local time beside UTC': {
    text: lines('Local Time,UTC Time,Level', `2024-03-15 03:00,${T8},1.5`, `2024-03-15 04:00,${T9},2.5`),
    zone: 'Asia/Tokyo',
    series: LEVEL,
  },
  'a date at midnight beside the time': {
    text: lines('Date,Time,Level', '3/15/2024 12:00:00 AM,8:00:00 AM,1.5', '3/15/2024 12:00:00 AM,9:00:00 AM,2.5'),
    series: LEVEL,
  },
  'the time before the date column, as digits': {
    text: lines('Level,Time,Date', '1.5,800,20240315', '2.5,0900,20240315'),
    series: LEVEL,
  },
  'a serial and a fraction of a day': {
    text: lines('Date,Time,Level', '45366,0.333333333333,1.5', '45366,0.375,2.5'),
    series: LEVEL,
  },
  'dates where the clocks skip midnight': {
    text: lines('Date,Rain', '2024-09-07,2', '2024-09-08,3'),
    zone: 'America/Santiago',
    series: { Rain: ['2024-09-07T04:00 2', '2024-09-08T04:00 3'] },
  },
  'a time that the zone skips': {
    text: lines('Time,Level', '2024-03-10 01:30,1', '', '2024-03-10 02:30,2'),
    zone: 'America/Chicago',
    refused: /line 4: .*skip 2024-03-10 02:30.*UTC-6.*--tz Etc\/GMT\+6/,
  },
  'the repeated hour, newest first': chicagoNight(['A 02:10 4', 'A 01:10 3', 'A 01:40 2', 'A 00:40 1'], {
    A: ['05:40 1', '06:40 2', '07:10 3', '08:10 4'],
  }),
  'the repeated hour and nothing else': chicagoNight(['A 01:40 1', 'A 01:50 2', 'A 01:00 3', 'A 01:10 4'], {
    A: ['06:40 1', '06:50 2', '07:00 3', '07:10 4'],
  }),
  'one row of a tag in the repeated hour, placed by the others': chicagoNight(
    ['A 00:50 1', 'A 01:50 2', 'A 01:10 3', 'B 01:20 9', 'A 02:10 4'],
    { A: ['05:50 1', '06:50 2', '07:10 3', '08:10 4'], B: ['07:20 9'] },
  ),
  'a repeated hour that was passed only once': chicagoNight(
    ['A 00:30 1', 'A 01:30 2', 'A 02:30 3'],
    { A: ['05:30 1', '06:30 2', '08:30 3'] },
    { warns: /line 3: .*twice.*Etc\/GMT\+6/ },
  ),
};
