import { conversion, isSameUnit, type UnitSystem } from '#core/units.ts';
import { api } from '../state/api.ts';
import { Query } from '../state/query.svelte.ts';
import { session } from '../state/session.svelte.ts';

export const SYSTEM_NAMES: Record<UnitSystem, string> = { us: 'US units', metric: 'Metric units' };

const OFFERED = [
  'in ft mm cm m',
  'ft2 m2',
  'gal kgal MG ft3 L m3 ML',
  'gpm gph gpd MGD cfs L/s L/min m3/h m3/d ML/d m3/s',
  'psi ftH2O kPa bar mH2O',
  'hp W kW MW',
  'Wh kWh MWh',
  'kWh/MG kWh/kgal kWh/m3 kWh/ML',
  's min h d',
  '°F °C',
].flatMap((units) => units.split(' '));

/** The system that the project shows its values in. */
export const unitSystem = new (class {
  private query!: Query<{ path: string; system: UnitSystem }>;

  /** Undefined until it is loaded. */
  readonly value = $derived.by(() =>
    this.query.data?.path === session.project?.path ? this.query.data?.system : undefined,
  );

  constructor() {
    $effect.root(() => {
      this.query = new Query((options) => {
        const path = session.project?.path;
        return path === undefined ? undefined : api.projects.units({}, options).then((system) => ({ path, system }));
      });
    });
  }

  choose(system: UnitSystem): Promise<void> {
    return api.projects.setUnits({ system });
  }
})();

/** What routes take as `units`. `chosen` has the unit of a lane, by the one that it would otherwise have. */
export function wishesFor(system: UnitSystem, chosen: Record<string, string> = {}): string[] {
  const exchanges = Object.entries(chosen).filter(([usual, unit]) => conversion(usual, unit) && OFFERED.includes(unit));
  return [system, ...exchanges.map(([usual, unit]) => `${usual}=${unit}`)];
}

/** The units that a value in `unit` can be shown in, that one first. */
export function unitsLike(unit: string): string[] {
  return [unit, ...OFFERED.filter((other) => conversion(unit, other) && !isSameUnit(unit, other))];
}
