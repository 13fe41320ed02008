import { WeirError } from '#core/errors.ts';

/** More than these help nobody, and a faulty table could give one for each row. */
const MOST_MESSAGES = 200;

/** What is found wrong in a folder, gathered so that one go tells all of it. */
export class Report {
  readonly errors = new Messages();
  readonly warnings = new Messages();

  get hasErrors(): boolean {
    return this.errors.count > 0;
  }

  /** Notes the user's mistake that stops `work`, with `place` before it unless it names that file itself. */
  async attempt<Result>(place: string, work: () => Result | Promise<Result>): Promise<Result | undefined> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof WeirError) || error.code !== 'input') throw error;
      const isPlaced = error.message.startsWith(place.replace(/:\d+$/, ''));
      this.errors.add(isPlaced ? error.message : `${place}: ${error.message}`);
      return undefined;
    }
  }
}

export class Messages {
  private readonly texts = new Set<string>();

  add(...texts: string[]): void {
    for (const text of texts) this.texts.add(text);
  }

  get count(): number {
    return this.texts.size;
  }

  list(): string[] {
    const all = [...this.texts];
    if (all.length <= MOST_MESSAGES) return all;
    return [...all.slice(0, MOST_MESSAGES), `${(all.length - MOST_MESSAGES).toLocaleString('en-US')} more like these.`];
  }
}
