import type { Samples } from '#core/samples.ts';
import { DAY, HOUR, MINUTE } from '#core/time/calendar.ts';
import type { Random } from '../simulation/random.ts';
import { Recorder } from '../simulation/recorder.ts';
import type { Timeline } from './timeline.ts';

const GAUGE_MINUTES = 15;
const INCHES_PER_TIP = 0.01;

/** Rain reaches a sewer quickly through lids and drains, and slowly through the soil. */
const RUNOFF = { minutes: 120, weightPerInch: 1.2 };
const SEEPAGE = { minutes: 1000, weightPerInch: 0.8 };

export interface Storm {
  from: number;
  length: number;
  inches: number;
}

export interface Weather {
  /** The inches caught in the quarter of an hour up to each sample. */
  gauge: Samples;
  /** By minute: 0 when dry, and toward 1 when soaked. */
  wetness: Float64Array;
}

/** A storm every week or two, with dry days between them to compare with. */
export function planStorms(timeline: Timeline, random: Random): Storm[] {
  const storms: Storm[] = [];
  let from = timeline.from + random.between(6, 9) * DAY * timeline.pace;
  while (from < timeline.to) {
    storms.push({ from, length: random.between(4, 11) * HOUR, inches: random.between(0.7, 1.9) });
    from += random.between(8, 13) * DAY;
  }
  return storms;
}

export function districtWeather(storms: Storm[], timeline: Timeline, random: Random): Weather {
  const rain = rainByMinute(storms, timeline, random);
  return { gauge: readGauge(rain, timeline), wetness: soak(rain) };
}

/** Each district meets a storm a little later than planned, and gets its own share of it. */
function rainByMinute(storms: Storm[], timeline: Timeline, random: Random): Float64Array {
  const rain = new Float64Array(timeline.minutes);
  for (const storm of storms) {
    const first = Math.round((storm.from - timeline.from) / MINUTE + random.between(0, 45));
    const length = Math.round(storm.length / MINUTE);
    const meanRate = (storm.inches * random.between(0.8, 1.2)) / length;
    let burst = 1;
    for (let minute = 0; minute < length && first + minute < rain.length; minute++) {
      if (minute % 20 === 0) burst = 1 + random.noise(0.9);
      const swell = 2 * Math.sin((Math.PI * minute) / length) ** 2;
      rain[first + minute] = meanRate * swell * burst;
    }
  }
  return rain;
}

/** A tipping bucket: what is too little to tip it waits for the next reading. */
function readGauge(rain: Float64Array, timeline: Timeline): Samples {
  const gauge = new Recorder(2);
  let bucket = 0;
  for (let minute = 0; minute <= rain.length; minute++) {
    if (minute % GAUGE_MINUTES === 0) {
      const tipped = Math.floor(bucket / INCHES_PER_TIP) * INCHES_PER_TIP;
      gauge.add(timeline.from + minute * MINUTE, tipped);
      bucket = Math.max(0, bucket - tipped);
    }
    bucket += rain[minute] ?? 0;
  }
  return gauge.samples();
}

function soak(rain: Float64Array): Float64Array {
  const wetness = new Float64Array(rain.length);
  let runoff = 0;
  let seepage = 0;
  for (let minute = 0; minute < rain.length; minute++) {
    runoff += rain[minute]! - runoff / RUNOFF.minutes;
    seepage += rain[minute]! - seepage / SEEPAGE.minutes;
    wetness[minute] = 1 - Math.exp(-runoff * RUNOFF.weightPerInch - seepage * SEEPAGE.weightPerInch);
  }
  return wetness;
}
