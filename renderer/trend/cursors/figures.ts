import { counted } from '#core/text.ts';
import type { Zone } from '#core/time/zone.ts';
import type { Answer } from '../../state/api.ts';
import { showValue } from '../line.ts';
import { showNumber } from '../../ui/format.ts';
import { showLength, showSpan } from '../words.ts';

export type Statistics = Answer<'trends', 'statistics'>;

/** At A, at B, their difference, the mean, the lowest and the highest. */
export function figuresOf({ atStart, atEnd, mean, min, max }: Statistics): string[] {
  const difference = typeof atStart === 'number' && typeof atEnd === 'number' ? atEnd - atStart : null;
  const show = (value: Statistics['atStart']): string => (value === null ? '–' : showValue({ value }));
  return [
    show(atStart),
    show(atEnd),
    `${(difference ?? 0) > 0 ? '+' : ''}${show(difference)}`,
    ...[mean, min, max].map(show),
  ];
}

/** In parts, between which a line may break. */
export function summaryOf({ on, total, states, basis }: Statistics): string[] {
  if (on) return [`${showLength(on.duration)} on,`, counted(on.starts, 'start')];
  if (states.length > 0) {
    return states.map(
      ({ text, duration }, index) => `${text} ${showLength(duration)}${index < states.length - 1 ? ',' : ''}`,
    );
  }
  const amount = total ? [`${showNumber(total.value)} ${total.unit ?? ''}`.trim()] : [];
  if (basis.kind === 'samples') return amount;
  if (basis.kind === 'points') return [`${counted(basis.count, 'point')},`, `every ${basis.every}`];
  const periods =
    basis.every === '1d' ? counted(basis.count, 'day') : `${basis.count.toLocaleString('en-US')} × ${basis.every}`;
  return total ? [...amount, `in ${periods}`] : [periods];
}

export function describeBasis({ basis }: Statistics, zone: Zone): string {
  if (basis.kind === 'samples') {
    return `Of ${counted(basis.count, 'good sample')}. The mean is weighted by time, over the known time.`;
  }
  if (basis.kind === 'points') {
    return `Of ${counted(basis.count, 'point')}, ${basis.every} apart. A finer step can change the figures.`;
  }
  return `Of the ${counted(basis.count, 'whole period')} that the span touches: ${showSpan(basis, zone)}.`;
}
