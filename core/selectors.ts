import { quoted } from './text.ts';

/** What follows "every asset" for a rule's selector: `having "run"`, or `of the view "plant:Pump/v1"`. */
export function selectedAssets(having: string): string {
  return /^view:.+:.+\/./s.test(having)
    ? `of the view ${quoted(having.slice('view:'.length))}`
    : `having ${quoted(having)}`;
}
