export const MARKUP_TAG = '<img src=x onerror=alert(1)> {a|b}';

/**
 * A made-up pump, logged each minute of 2 November 2025, the day of 25 hours in Chicago. The level is 5 except for one
 * spike and two hours of bad samples; the pump runs in every other hour.
 */
export async function importPlant(weir) {
  const rows = Array.from({ length: 25 * 60 + 1 }, (_, minute) => {
    const time = new Date(Date.parse('2025-11-02T05:00Z') + minute * 60_000).toISOString();
    const level = minute === 301 ? 9.75 : minute >= 720 && minute < 840 ? 'I/O Timeout' : 5;
    return [time, level, Math.floor(minute / 60) % 2, minute];
  });
  const csv = [['time', 'LEVEL', 'RUN', MARKUP_TAG], ...rows].map((row) => `${row.join(',')}\n`).join('');
  await weir.run('import', weir.write('plant.csv', csv));
}

export async function linkPump(weir) {
  await weir.run(
    'import-assets',
    weir.write('assets.csv', 'station,pump,maker\nMill Road,P1,Acme\n'),
    '--levels',
    'station,pump',
  );
  await weir.run('link', '--asset', 'P1', '--role', 'run', '--series', 'RUN');
}

export function attach(weir, name, source) {
  return weir.run('attach', '--asset', 'P1', '--name', name, '--script', weir.write(`${name}.inferno`, source));
}
