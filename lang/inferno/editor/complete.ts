import type { SyntaxNode } from '@lezer/common';
import { type Completion, type Completions, nameFit, ranked } from '../../editor.ts';
import { check, type CheckOptions } from '../check/check.ts';
import type { Checked, VisibleNames } from '../check/checked.ts';
import { SOURCE_LIMITS } from '../limits.ts';
import { parseTree } from '../syntax/parse.ts';
import { types } from '../types/type.ts';
import * as offers from './offers.ts';
import { SPREADSHEET_NAMES } from './spreadsheet-names.ts';
import { isProse, wordAt } from './words.ts';

/** Stands in for the word being typed, so that the rest parses and checks as if that word were right. */
const HOLE = 'wordǁhole';

/** What could be written at `offset`. Undefined inside comments and text, and where a new name is being made up. */
export function complete(source: string, offset: number, options: CheckOptions = {}): Completions | undefined {
  const word = wordAt(source, offset);
  if (source.length > SOURCE_LIMITS.characters || /^[\d_]/.test(source.slice(word.from, word.to))) return undefined;
  const before = source[word.from - 1];
  const mark = before === '?' || before === '#' ? before : '';
  const from = word.from - mark.length;
  const ownerSpan = source[from - 1] === '.' ? wordAt(source, from - 1) : undefined;
  const owner = ownerSpan && source[ownerSpan.from - 1] !== "'" ? source.slice(ownerSpan.from, ownerSpan.to) : '';

  const holeAt = owner ? ownerSpan!.from : from;
  const patched = source.slice(0, holeAt) + HOLE + source.slice(word.to);
  const tree = parseTree(patched);
  if (isProse(tree, holeAt) || before === "'") return undefined;
  const inputs = new Map([...(options.inputs ?? []), [HOLE, types.variable()]]);
  const checked = check(patched, { ...options, inputs, tree });
  const scope = checked.scopeAt(holeAt + 1);
  scope.values.delete(HOLE);

  const typed = source.slice(from, offset);
  let candidates: Completion[];
  if (mark === '#') candidates = offers.CONSTANTS;
  else if (owner) candidates = offers.afterDot(scope, owner);
  else if (mark === '?') candidates = offers.implicits(checked);
  else candidates = inPlaceOf(tree.resolveInner(holeAt, 1), checked, scope, typed);
  const fitting = ranked(candidates, (candidate) => rankOf(candidate, typed));
  return fitting.length > 0 ? { from, to: word.to, options: fitting } : undefined;
}

function inPlaceOf(hole: SyntaxNode, checked: Checked, scope: VisibleNames, typed: string): Completion[] {
  switch (hole.name) {
    case 'TypeName':
      return offers.TYPES;
    case 'ClassName':
      return offers.CLASS_NAMES;
    case 'ModuleName':
      return hole.prevSibling?.name === 'module' ? [] : offers.modules(scope);
    case 'MemberName': {
      const module = hole.parent?.parent?.getChild('ModuleName');
      return module
        ? offers.afterDot({ ...scope, values: new Map() }, checked.source.slice(module.from, module.to))
        : [];
    }
    case 'Definition':
      return /^Arm$|Pattern$/.test(hole.parent!.name) ? offers.PATTERNS : [];
    case 'FieldName':
      return [];
    default:
      return offers.expressions(checked, scope, typed !== '');
  }
}

/** A name that needs its module or mark fits without it too, a little less well. */
function rankOf({ label }: Completion, typed: string): number | undefined {
  const bare = label.replace(/^[?#]|^\w+\./, '');
  const isForeign = SPREADSHEET_NAMES.get(label)?.includes(typed.toUpperCase());
  const ranks = [nameFit(label, typed), (nameFit(bare, typed) ?? Infinity) + 0.5, isForeign ? 2.75 : undefined];
  return Math.min(...ranks.map((rank) => rank ?? Infinity));
}
