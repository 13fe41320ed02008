// Telling a unit from a name or a remark. Only the spelling matters here, not what the unit means.

const SIMPLE_UNITS = new Set(
  `% ‰ ° deg degrees °c °f ℃ ℉ degc degf c f k celsius fahrenheit
  mm cm m km in inch inches ft feet meter meters metre metres mi m2 m² ft2 ft² m3 m³ nm3 nm³ ft3 ft³ af
  ml l gal gallons kgal mgal mg bbl mcf scf gpm gph gpd mgd cfs cms cfm scfm lps lpm mld bpd mcfd
  pa hpa kpa mpa bar barg mbar psi psia psig inhg mmhg inh2o mh2o fth2o atm
  mv v kv volt volts vdc vac ma a amp amps w kw mw hp va kva var kvar wh kwh mwh j kj mj hz khz rpm ohm ohms
  ms s sec min h hr hrs hours d day days µg ug g kg t lb lbs n nm mph kph knots
  ppm ppb ppt psu ntu fnu su µs us µmol umol mmol mol lux db count counts`.split(/\s+/),
);

export function isUnit(text: string): boolean {
  const parts = withoutBrackets(text).toLowerCase().replaceAll('μ', 'µ').replace(/[\s^]/g, '').split('/');
  return parts.length <= 3 && parts.every((part) => SIMPLE_UNITS.has(part));
}

export function withoutBrackets(text: string): string {
  return text.trim().replace(/^[([](.*)[)\]]$/, (_, inside: string) => inside.trim());
}

/** The unit in a heading such as "Level (ft)", "Flow [m³/h]", "Temp, °F (S/N 1)" or "Depth m". */
export function unitInHeading(heading: string): string | null {
  const bracketed = [...heading.matchAll(/[([]([^()[\]]{1,20})[)\]]/g)].map(([, inside]) => inside!.trim());
  const afterComma = /, ([^,()]{1,20})(?:\(|$)/.exec(heading)?.[1]?.trim();
  // "Pump A" and "Phase C" are names, not amperes and degrees.
  const lastWord = /\s(\S{2,20}|[mV%])$/.exec(heading)?.[1]?.replace(/^(in|min|day|days|count|us)$/i, '');
  const unit = [...bracketed.reverse(), afterComma, lastWord].find((text) => text && isUnit(text));
  return unit ?? null;
}
