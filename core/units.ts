// Units as plants write them, and how to convert between them. Gallons are US gallons unless marked imperial.

/** `to = from × factor + offset` */
export interface Conversion {
  factor: number;
  offset: number;
}

export const UNIT_SYSTEMS = ['us', 'metric'] as const;
export type UnitSystem = (typeof UNIT_SYSTEMS)[number];

interface Unit {
  /** A quotient is named as one: a flow is `volume/time`. */
  quantity: string;
  /** To the SI unit of that quantity. */
  factor: number;
  offset: number;
}

const FOOT = 0.3048;
const INCH = 0.0254;
const GALLON = 231 * INCH ** 3;
const IMPERIAL_GALLON = 0.00454609;
const PSI = (0.45359237 * 9.80665) / INCH ** 2;
const METRE_OF_WATER = 9806.65;

/** Each size in SI, with its spellings in lower case and without spaces. */
const SIZES: Record<string, [size: number, spellings: string][]> = {
  length: [
    [0.001, 'mm'],
    [0.01, 'cm'],
    [1, 'm meter meters metre metres'],
    [1000, 'km'],
    [INCH, 'in inch inches'],
    [FOOT, 'ft foot feet'],
  ],
  area: [
    [0.0001, 'cm2'],
    [1, 'm2 sqm'],
    [INCH ** 2, 'in2 sqin'],
    [FOOT ** 2, 'ft2 sqft sf'],
    [43_560 * FOOT ** 2, 'acre acres'],
  ],
  volume: [
    [0.001, 'l liter liters litre litres'],
    [1, 'm3 kl'],
    [FOOT ** 3, 'ft3 cf cuft'],
    [GALLON, 'gal gals gallon gallons usgal'],
    [1e3 * GALLON, 'kgal'],
    [1e6 * GALLON, 'mgal'],
    [IMPERIAL_GALLON, 'igal impgal'],
    [42 * GALLON, 'bbl'],
    [43_560 * FOOT ** 3, 'af acre-ft'],
  ],
  time: [
    [1, 's sec second seconds'],
    [60, 'min minute minutes'],
    [3600, 'h hr hrs hour hours'],
    [86_400, 'd day days'],
  ],
  // Gauge and absolute pressure differ by the weather, so `psia` and `bara` are not here.
  pressure: [
    [1, 'pa'],
    [100, 'hpa mbar'],
    [1e3, 'kpa'],
    [1e5, 'bar barg'],
    [PSI, 'psi psig'],
    [METRE_OF_WATER, 'mh2o'],
    [METRE_OF_WATER * FOOT, 'fth2o'],
    [METRE_OF_WATER * INCH, 'inh2o'],
  ],
  power: [
    [1, 'w watt watts'],
    [1e3, 'kw'],
    [550 * PSI * INCH ** 2 * FOOT, 'hp'],
  ],
  energy: [
    [1, 'j'],
    [1e3, 'kj'],
    [3600, 'wh'],
    [3.6e6, 'kwh'],
  ],
  current: [[1, 'a amp amps']],
};

/** Where the case tells mega from milli. */
const CASED: Record<string, [quantity: string, size: number]> = {
  ML: ['volume', 1000],
  Ml: ['volume', 1000],
  mL: ['volume', 1e-6],
  MG: ['volume', 1e6 * GALLON],
  MPa: ['pressure', 1e6],
  MW: ['power', 1e6],
  MJ: ['energy', 1e6],
  MWh: ['energy', 3.6e9],
  mA: ['current', 0.001],
};

const SHORTHANDS: Record<string, string> = {
  gpm: 'gal/min',
  usgpm: 'gal/min',
  igpm: 'igal/min',
  gph: 'gal/h',
  gpd: 'gal/d',
  mgd: 'Mgal/d',
  cfs: 'ft3/s',
  cfm: 'ft3/min',
  cms: 'm3/s',
  lps: 'l/s',
  lpm: 'l/min',
  mld: 'ML/d',
  bpd: 'bbl/d',
};

/** Only these, since a short name such as `m` or `min` may mean something else in another quantity. */
const CATALOG_QUANTITIES =
  /^(length|area|volume|time|pressure|power|energy|electric_current|temperature|volume_flow_rate|velocity|energy_density|frequency|angular_velocity|electric_potential|dimensionless|fraction)$/;

const CATALOG_NAMES: Record<string, string> = Object.fromEntries(
  `millim=mm centim=cm m=m kilom=km in=in ft=ft centim2=cm2 m2=m2 in2=in2 ft2=ft2 ac=acre
   millil=mL l=L megal=ML m3=m3 ft3=ft3 gal_us=gal gal_uk=igal gal_imp=igal bbl=bbl bbl_us=bbl ac-ft=af
   sec=s min=min hr=h day=d pa=Pa hectopa=hPa kilopa=kPa megapa=MPa millibar=mbar bar=bar barg=barg psi=psi psig=psig
   ft_h2o=ftH2O in_h2o=inH2O w=W kilow=kW megaw=MW hp=hp j=J kiloj=kJ megaj=MJ w-hr=Wh kilow-hr=kWh megaw-hr=MWh
   a=A millia=mA deg_c=°C deg_f=°F hz=Hz v=V kilov=kV rev=rev percent=%`
    .split(/\s+/)
    .map((pair) => pair.split('=') as [string, string]),
);

const CELSIUS: Unit = { quantity: 'temperature', factor: 1, offset: 0 };
const FAHRENHEIT: Unit = { quantity: 'temperature', factor: 5 / 9, offset: -160 / 9 };

const SIMPLE = new Map<string, Unit>([
  ...Object.entries(SIZES).flatMap(([quantity, sizes]) =>
    sizes.flatMap(([factor, spellings]) =>
      spellings.split(' ').map((name): [string, Unit] => [name, { quantity, factor, offset: 0 }]),
    ),
  ),
  ...Object.entries(CASED).map(([name, [quantity, factor]]): [string, Unit] => [name, { quantity, factor, offset: 0 }]),
  ['°c', CELSIUS],
  ['degc', CELSIUS],
  ['°f', FAHRENHEIT],
  ['degf', FAHRENHEIT],
]);

/** What each system shows in place of a unit of the other, or of an SI unit that nobody reads at a plant. */
const COUNTERPARTS: Record<UnitSystem, [shown: string, instead: string][]> = {
  us: [
    ['in', 'mm cm'],
    ['ft', 'm'],
    ['ft2', 'm2'],
    ['gal', 'l m3'],
    ['MG', 'ML'],
    ['gpm', 'm3/s l/s l/min m3/h'],
    ['MGD', 'm3/d ML/d'],
    ['psi', 'pa kpa MPa bar'],
    ['kWh/MG', 'kwh/m3 kwh/ML j/m3'],
    ['°F', '°c'],
  ],
  metric: [
    ['mm', 'in'],
    ['m', 'ft'],
    ['m2', 'ft2'],
    ['m3', 'gal kgal MG ft3 af'],
    ['L/s', 'm3/s gpm gph cfs cfm'],
    ['m3/d', 'gpd mgd'],
    ['kPa', 'pa psi'],
    ['kW', 'hp'],
    ['kWh/m3', 'kwh/MG kwh/kgal j/m3'],
    ['°C', '°f'],
  ],
};

/** Undefined where the two measure different things, or one is unknown and they are not spelt alike. */
export function conversion(from: string, to: string): Conversion | undefined {
  const [source, target] = [readUnit(from), readUnit(to)];
  if (!source || !target) return from.trim() === to.trim() ? { factor: 1, offset: 0 } : undefined;
  if (source.quantity !== target.quantity) return undefined;
  return { factor: source.factor / target.factor, offset: (source.offset - target.offset) / target.factor };
}

export function isIdentity({ factor, offset }: Conversion): boolean {
  return Math.abs(factor - 1) < 1e-14 && offset === 0;
}

export function isKnownUnit(text: string): boolean {
  return readUnit(text) !== undefined;
}

/**
 * The unit in which to show a value, given wishes: systems; units such as `MGD`, which win for their quantity; and
 * exchanges such as `ft=m`, which change only what would otherwise be in feet, and so leave rain in inches.
 */
export function preferredUnit(unit: string, wishes: readonly string[]): string {
  const named = wishes.find((wish) => conversion(unit, wish));
  const system = UNIT_SYSTEMS.find((name) => wishes.includes(name));
  const usual = named ?? (system && counterpart(unit, system)) ?? unit;
  return wishes.map(exchangeIn).find((exchange) => exchange && isSameUnit(usual, exchange.from))?.to ?? usual;
}

export function isWish(wish: string): boolean {
  return UNIT_SYSTEMS.some((system) => system === wish) || isKnownUnit(wish) || exchangeIn(wish) !== undefined;
}

export function isSameUnit(a: string, b: string): boolean {
  return isIdentity(conversion(a, b) ?? { factor: 0, offset: 0 });
}

/** A unit of Cognite's catalog as plants write it: `volume_flow_rate:gal_us-per-min` is `gal/min`. Others give undefined. */
export function catalogUnit(externalId: string): string | undefined {
  const [, quantity, name] = /^([a-z_]+):(.+)$/.exec(externalId) ?? [];
  if (quantity === undefined || name === undefined || !CATALOG_QUANTITIES.test(quantity)) return undefined;
  const parts = name
    .split('-per-')
    .map((part) => (Object.hasOwn(CATALOG_NAMES, part) ? CATALOG_NAMES[part] : undefined));
  const unit = parts.join('/');
  return parts.includes(undefined) ? undefined : unit;
}

/** What a rate in `unit` times seconds comes to: `factor` of the unit given. A flow gives a volume, and power energy. */
export function timesSeconds(unit: string): { unit: string; factor: number } {
  const volume = systemOf(unit) === 'us' ? 'gal' : 'm3';
  const flow = conversion(unit, `${volume}/s`);
  const power = conversion(unit, 'kW');
  if (flow) return { unit: volume, factor: flow.factor };
  return power ? { unit: 'kWh', factor: power.factor / 3600 } : { unit: `${unit} × s`, factor: 1 };
}

/** The system that a unit is clearly part of. */
export function systemOf(unit: string): UnitSystem | undefined {
  const [isForeignToUs, isForeignToMetric] = UNIT_SYSTEMS.map((system) => counterpart(unit, system) !== undefined);
  return isForeignToUs ? 'metric' : isForeignToMetric ? 'us' : undefined;
}

function exchangeIn(wish: string): { from: string; to: string } | undefined {
  const [from = '', to = '', ...rest] = wish.split('=');
  return rest.length === 0 && isKnownUnit(to) && conversion(from, to) ? { from, to } : undefined;
}

function counterpart(unit: string, system: UnitSystem): string | undefined {
  return COUNTERPARTS[system].find(([, instead]) => instead.split(' ').some((other) => isSameUnit(unit, other)))?.[0];
}

function readUnit(text: string): Unit | undefined {
  const plain = text.normalize('NFKC').replace(/[\s^.]/g, '');
  const spelt = Object.hasOwn(SHORTHANDS, plain.toLowerCase()) ? SHORTHANDS[plain.toLowerCase()]! : plain;
  const parts = spelt.split('/').map((part) => SIMPLE.get(part) ?? SIMPLE.get(part.toLowerCase()));
  if (parts.length === 1) return parts[0];
  const [above, below] = parts;
  if (parts.length > 2 || !above || !below) return undefined;
  return { quantity: `${above.quantity}/${below.quantity}`, factor: above.factor / below.factor, offset: 0 };
}
