import type { Icon } from './icon.ts';

export interface Choice<Value = string> {
  value: Value;
  label: string;
  /** Shown faintly at the right, and searched too. */
  detail?: string;
  icon?: Icon;
}
