import { describe, expect, it } from 'vitest';
import { conversion, preferredUnit, systemOf } from './units.ts';

describe('conversion', () => {
  // The figures are those of NIST Special Publication 811, appendix B, or follow from whole-number definitions.
  it.each([
    [1, 'ft', 0.3048, 'm'],
    [1, 'sq ft', 0.09290304, 'm²'],
    [1, 'Gallons', 3.785412, 'L'],
    [1, 'GPM', 6.30902e-5, 'm^3/s'],
    [1, 'cfs', 448.8312, 'gpm'],
    [1, 'MGD', 694.4444, 'gal/min'],
    [1, 'MG', 1e6, 'gal'],
    [1, 'ML/d', 11.574074, 'l/s'],
    [1, 'bbl', 0.1589873, 'm3'],
    [1, 'psi', 6.894757, 'kPa'],
    [1, 'hp', 0.7456999, 'kW'],
    [1, 'MW', 1000, 'kW'],
    [1, 'kWh/m3', 3785.412, 'kWh/MG'],
    [212, '°F', 100, '℃'],
    [-40, 'degC', -40, 'deg F'],
    [3, 'NTU', 3, 'NTU'],
  ])('%d %s is %d %s', (value, from, wanted, to) => {
    const { factor, offset } = conversion(from, to);
    expect((value * factor + offset) / wanted).toBeCloseTo(1, 6);
  });

  it.each([
    ['ft', 'gpm'],
    ['gal', 'gpm'],
    ['%', 'm'],
    ['mg/l', 'gal/l'],
    ['ml', 'l'],
    ['mw', 'kW'],
    ['l/m', 'l/min'],
    ['psia', 'psi'],
    ['constructor', 'm'],
  ])('has none from %s to %s', (from, to) => {
    expect(conversion(from, to)).toBeUndefined();
  });
});

describe('the unit to show', () => {
  it.each([
    ['m3/s', ['us'], 'gpm'],
    ['m3/s', ['metric'], 'L/s'],
    ['m3/s', ['us', 'MGD'], 'MGD'],
    ['in', ['us'], 'in'],
    ['in', ['metric'], 'mm'],
    ['kW', ['us'], 'kW'],
    ['ft', ['MGD'], 'ft'],
    ['NTU', ['metric'], 'NTU'],
  ])('for %s, given %j, is %s', (unit, wishes, wanted) => {
    expect(preferredUnit(unit, wishes)).toBe(wanted);
  });

  it('follows from the system of the data', () => {
    expect(['GPM', 'm', 'A'].map(systemOf)).toEqual(['us', 'metric', undefined]);
  });
});
