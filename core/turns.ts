/** Runs pieces of asynchronous work one at a time, in the order given. One that fails does not stop the next. */
export class Turns {
  private last: Promise<unknown> = Promise.resolve();

  take<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.last.then(work);
    this.last = result.catch(() => undefined);
    return result;
  }

  /** Settles when all the work given so far is over. */
  async idle(): Promise<void> {
    await this.last;
  }
}
