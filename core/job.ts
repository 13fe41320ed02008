export interface Progress {
  /** What is being done, such as "Reading levels.csv". */
  label: string;
  /** From 0 to 1, or null where the end is not known. */
  fraction: number | null;
}

/** What long work needs from its caller: a way to be stopped, and a way to say how far it is. */
export interface Job {
  signal: AbortSignal;
  progress: (progress: Progress) => void;
}

/** A job that nobody watches or cancels. */
export function unattended(): Job {
  return { signal: new AbortController().signal, progress: () => undefined };
}

/** A part of a job, whose own 0 to 1 shows as `from` to `to` of the whole. */
export function partOf(job: Job, from: number, to: number): Job {
  return {
    signal: job.signal,
    progress: ({ label, fraction }) => job.progress({ label, fraction: from + (fraction ?? 0) * (to - from) }),
  };
}
