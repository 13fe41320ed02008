/**
 * A made-up station S with pumps P1 and P2, logged every ten minutes from 7 to 9 March 2026 in Chicago, where the 8th
 * has 23 hours. P1 runs from 06:00 to 08:00 and from 18:00 to 19:00, but its status is bad on the afternoon of the 9th.
 * Its flow is 400, 500 and 600 gpm on the three days, and its head the hour plus ten times the day's number from 0.
 */
export function makeStation(weir) {
  return weir.prepare('station', () => buildStation(weir));
}

async function buildStation(weir) {
  const rows = [];
  for (let time = Date.parse('2026-03-07T06:00Z'); time <= Date.parse('2026-03-10T05:00Z'); time += 600_000) {
    const wall = new Date(time - (time < Date.parse('2026-03-08T08:00Z') ? 6 : 5) * 3_600_000);
    const [day, hour] = [wall.getUTCDate() - 7, wall.getUTCHours()];
    const run = day === 2 && hour >= 12 && hour < 18 ? 'Comm Fail' : Number([6, 7, 18].includes(hour));
    rows.push([new Date(time).toISOString(), run, 400 + 100 * day, hour + 10 * day, Number(hour === 10), 50, 5]);
  }
  const csv = [['time', 'P1_run', 'P1_flow', 'P1_head', 'P2_run', 'P2_flow', 'S_level'], ...rows].join('\n');
  await weir.init();
  await weir.run('import', weir.write('station.csv', csv));
  await weir.run('import-assets', weir.write('assets.csv', 'station,pump\nS,P1\nS,P2\n'), '--levels', 'station,pump');
  await weir.run('link', '--pattern', '{asset}_{role}');
  await weir.run('set', '*_flow', '--unit', 'gpm');
  await weir.run('set', 'P1_head', 'S_level', '--unit', 'ft');
  await weir.run('attach', '--name', 'RuntimeHours', '--script', 'lib:RuntimeHours', '--having', 'run');
}
