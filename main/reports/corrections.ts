import { showSpan, showTime } from '#core/time/labels.ts';
import { describeAction, type Correction } from '#storage/corrections/corrections.ts';
import type { Fleet } from '../fleet/fleet.ts';
import { describeScript } from './methods.ts';

/** A line for each, in the order in which they apply. */
export function correctionLines(corrections: readonly Correction[], { catalog, zone }: Fleet): string[] {
  return [...new Set(corrections)]
    .sort((a, b) => a.id - b.id)
    .map(({ id, series, action, reason, madeAt, ...span }) => {
      const estimate = action.kind === 'use' ? catalog.parameters.get(action.source) : undefined;
      const method = estimate ? ` ${describeScript(catalog.scriptOf(estimate))}` : '';
      return `${series}, ${showSpan(span, zone)}: ${describeAction(action)}.${method} Reason: ${reason} (correction ${id}, made ${showTime(madeAt, zone)})`;
    });
}
