// The invented utility: its districts, and the sizes of its wells and pumps.
import type { Random } from '../simulation/random.ts';

export const GALLONS_PER_CUBIC_FOOT = 7.48052;
const KILOWATTS_PER_HORSEPOWER = 0.7457;
const MOTOR_EFFICIENCY = 0.9;

/** Each well holds this many minutes of one pump's flow between its stop and start levels. */
const MINUTES_PER_DRAW_DOWN = 3.6;

export interface District {
  id: string;
  name: string;
  stations: Station[];
}

/** Levels are in ft above the floor of the well. */
export interface Station {
  id: string;
  name: string;
  /** ft */
  diameter: number;
  /** ft2 */
  area: number;
  stopLevel: number;
  /** Where the lead pump starts. */
  startLevel: number;
  overflowLevel: number;
  /** The mean gpm in dry weather. */
  dryInflow: number;
  pumps: Pump[];
}

export interface Pump {
  id: string;
  name: string;
  /** What its tags begin with. */
  tag: string;
  /** gpm on the nameplate */
  designFlow: number;
  horsepower: number;
  /** The gpm that it really gives, alone and in good order, with the well half drawn down. */
  flow: number;
  /** The kW that it draws then. */
  power: number;
}

interface Site {
  place: string;
  diameter: number;
  pumps: number;
  designFlow: number;
  horsepower: number;
}

const SITES: Record<string, Site[]> = {
  North: [
    { place: 'Alder Hollow', diameter: 8, pumps: 2, designFlow: 300, horsepower: 10 },
    { place: 'Tinker Ridge', diameter: 6, pumps: 2, designFlow: 150, horsepower: 5 },
    { place: 'Wren Meadow', diameter: 12, pumps: 3, designFlow: 800, horsepower: 30 },
    { place: 'Quarry Gate', diameter: 8, pumps: 2, designFlow: 250, horsepower: 7.5 },
  ],
  River: [
    { place: 'Heron Landing', diameter: 12, pumps: 3, designFlow: 950, horsepower: 40 },
    { place: 'Old Ferry Road', diameter: 10, pumps: 2, designFlow: 500, horsepower: 15 },
    { place: 'Cattail Bend', diameter: 8, pumps: 2, designFlow: 350, horsepower: 10 },
    { place: 'Millrace Park', diameter: 6, pumps: 2, designFlow: 180, horsepower: 5 },
  ],
  South: [
    { place: 'Larkspur Flats', diameter: 10, pumps: 2, designFlow: 450, horsepower: 15 },
    { place: 'Cinder Lane', diameter: 6, pumps: 2, designFlow: 200, horsepower: 7.5 },
    { place: 'Foxglove Commons', diameter: 10, pumps: 3, designFlow: 650, horsepower: 20 },
    { place: 'Juniper Yard', diameter: 8, pumps: 2, designFlow: 320, horsepower: 10 },
  ],
};

/** Ids, names and sizes are fixed. The seed sets each station's load and each pump's wear. */
export function makeDistricts(random: Random): District[] {
  let stationNumber = 0;
  return Object.entries(SITES).map(([name, sites]) => ({
    id: name.toUpperCase(),
    name: `${name} District`,
    stations: sites.map((site) => makeStation(`LS${String(++stationNumber).padStart(2, '0')}`, site, random)),
  }));
}

function makeStation(id: string, site: Site, random: Random): Station {
  const area = toTenths((Math.PI * site.diameter ** 2) / 4);
  const stopLevel = random.pick([2, 2.5, 3]);
  const band = (MINUTES_PER_DRAW_DOWN * site.designFlow) / (area * GALLONS_PER_CUBIC_FOOT);
  const startLevel = toTenths(stopLevel + band);
  return {
    id,
    name: site.place,
    diameter: site.diameter,
    area,
    stopLevel,
    startLevel,
    overflowLevel: Math.round(startLevel + random.between(6, 10)),
    dryInflow: site.designFlow * random.between(0.17, 0.25),
    pumps: Array.from({ length: site.pumps }, (_, index) => makePump(id, index + 1, site, random)),
  };
}

function makePump(station: string, number: number, site: Site, random: Random): Pump {
  const motorLoad = random.between(0.72, 0.8);
  return {
    id: `${station}-P${number}`,
    name: `${site.place} Pump ${number}`,
    tag: `${station}_P${number}`,
    designFlow: site.designFlow,
    horsepower: site.horsepower,
    flow: site.designFlow * random.between(0.94, 1.02),
    power: (site.horsepower * motorLoad * KILOWATTS_PER_HORSEPOWER) / MOTOR_EFFICIENCY,
  };
}

function toTenths(value: number): number {
  return Math.round(value * 10) / 10;
}
