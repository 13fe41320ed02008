import type { SampleAsset } from '../sample.ts';
import type { District, Pump, Station } from './stations.ts';

/** A district, its stations and their pumps, with parents first. */
export function assetsOf(district: District): SampleAsset[] {
  return [
    { id: district.id, name: district.name, parent: null, properties: {}, propertyUnits: {} },
    ...district.stations.flatMap((station) => [
      stationAsset(station, district),
      ...station.pumps.map((pump) => pumpAsset(pump, station)),
    ]),
  ];
}

function stationAsset(station: Station, district: District): SampleAsset {
  const { id, name, diameter, area, stopLevel, startLevel, overflowLevel } = station;
  return {
    id,
    name,
    parent: district.id,
    properties: { diameter, area, stopLevel, startLevel, overflowLevel },
    propertyUnits: { diameter: 'ft', area: 'ft2', stopLevel: 'ft', startLevel: 'ft', overflowLevel: 'ft' },
  };
}

function pumpAsset({ id, name, designFlow, horsepower }: Pump, station: Station): SampleAsset {
  return {
    id,
    name,
    parent: station.id,
    properties: { designFlow, horsepower },
    propertyUnits: { designFlow: 'gpm', horsepower: 'hp' },
  };
}
