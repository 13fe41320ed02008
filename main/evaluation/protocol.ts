// What the backend and an evaluation worker say to each other.

import type { MessagePort } from 'node:worker_threads';
import type { Reading, Samples, TimeRange } from '#core/samples.ts';
import type { Conversion } from '#core/units.ts';
import type { Diagnostic, Json, ReadSpan, RunLimits, TracedLet, Type } from '#lang/inferno/index.ts';

/** A script that type-checks, with every input found. */
export interface ScriptPlan {
  /** Names it in messages. */
  id: string;
  source: string;
  inputs: Map<string, { type: Type; value: InputPlan }>;
}

/** A stored series, in the unit that a script wants. */
export interface StoredInput {
  id: string;
  conversion?: Conversion;
  /** One of its growth lines, in place of the series itself. */
  growthLine?: number;
}

export type InputPlan =
  | ({ kind: 'stored'; holds: 'number' | 'text' } & StoredInput)
  | { kind: 'virtual'; script: ScriptPlan; conversion?: Conversion }
  | { kind: 'list'; items: InputPlan[] }
  | { kind: 'constant'; value: number | string | boolean }
  | { kind: 'expression'; script: ScriptPlan };

/** The look-ups that `valueAt` made in one stored series. */
export interface Reads {
  series: string;
  lookups: number;
  empty: number;
}

export interface Tasks {
  /** A virtual parameter at many times. A period parameter gets the end of each period in `untils`. */
  points: {
    task: {
      script: ScriptPlan;
      times: Float64Array;
      untils: Float64Array | undefined;
      resolution: number;
      /** No later script of the job reads it. */
      isFinal?: boolean;
    };
    /** As the columns of `Samples`. */
    result: { values: Float64Array; texts: Map<number, string>; reads: Reads[] };
  };
  /** A virtual parameter as the `Series` module sees it: its samples in a range, and the nearest on either side. */
  samples: {
    task: { script: ScriptPlan; range: TimeRange; most: number };
    /** Undefined where there are more than `most`. */
    result: { samples: Samples | undefined; reading: Reading };
  };
  /** Any script at one time. `plain` is null unless its result suits a virtual parameter. */
  once: {
    task: {
      script: ScriptPlan;
      now: number;
      until: number | undefined;
      resolution: number;
      asserts: boolean;
      trace: boolean;
      limits?: RunLimits;
    };
    result: {
      outcome: { value: Json; text: string; plain: number | boolean | string | null } | { error: Diagnostic };
      bindings: TracedLet[];
      /** The time that was read of each stored series, since the job began. */
      spans: (ReadSpan & { series: string })[];
      reads: Reads[];
    };
  };
}

export type Task = { [Kind in keyof Tasks]: { kind: Kind } & Tasks[Kind]['task'] }[keyof Tasks];

/** The name of the project's zone, and the hour at which its days start. */
export interface Calendar {
  zone: string;
  dayStart: number;
}

/** `forget` ends a job: the next one may see other data. */
export type ToWorker = (Task & { calendar: Calendar }) | { kind: 'forget' };

export type FromWorker =
  | { kind: 'page'; series: StoredInput; time: number; form: 'plain' | 'packed' | 'turns' }
  | { kind: 'seconds'; series: StoredInput; time: number }
  | { kind: 'reading'; series: StoredInput }
  | { kind: 'progress'; done: number }
  | { kind: 'result'; result: Tasks[keyof Tasks]['result'] }
  | { kind: 'refusal'; message: string };

export interface ReadingAnswer {
  reading: Reading;
  hasTurns: boolean;
}

/** A worker that has asked for a page or a reading sleeps on `pageReady`, then takes the answer from `pages`. */
export interface WorkerSetup {
  pages: MessagePort;
  pageReady: Int32Array;
}
