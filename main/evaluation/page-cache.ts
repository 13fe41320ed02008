import { parentPort, receiveMessageOnPort } from 'node:worker_threads';
import type { Reading, SamplePage, SamplePager } from '#core/samples.ts';
import type { FromWorker, StoredInput, WorkerSetup } from './protocol.ts';

const MOST_BYTES = 256 * 2 ** 20;

/** The pages that a worker holds. On a miss it blocks until the backend has sent the page, so a script runs only once. */
export class PageCache {
  /** Each page with its series' set, the least recently used first. */
  private readonly byAge = new Map<SamplePage, Set<SamplePage>>();
  private bytes = 0;

  constructor(private readonly setup: WorkerSetup) {}

  pager(series: StoredInput): SamplePager {
    const pages = new Set<SamplePage>();
    return {
      pageAt: (time) => {
        for (const page of pages) if (page.from <= time && time < page.to) return this.touch(page, pages);
        const page = this.fetch<SamplePage>({ kind: 'page', series, time });
        this.makeRoom(sizeOf(page));
        pages.add(page);
        return this.touch(page, pages);
      },
      reading: () => this.fetch<Reading>({ kind: 'reading', series }),
      growthLine: (growthLine) => this.pager({ ...series, growthLine }),
    };
  }

  private fetch<Answer>(request: FromWorker): Answer {
    const { pages, pageReady } = this.setup;
    Atomics.store(pageReady, 0, 0);
    parentPort!.postMessage(request);
    while (Atomics.load(pageReady, 0) === 0) Atomics.wait(pageReady, 0, 0);
    return receiveMessageOnPort(pages)!.message as Answer;
  }

  private touch(page: SamplePage, pages: Set<SamplePage>): SamplePage {
    this.byAge.delete(page);
    this.byAge.set(page, pages);
    return page;
  }

  private makeRoom(bytes: number): void {
    this.bytes += bytes;
    for (const [page, pages] of this.byAge) {
      if (this.bytes <= MOST_BYTES) return;
      this.byAge.delete(page);
      pages.delete(page);
      this.bytes -= sizeOf(page);
    }
  }
}

function sizeOf({ times, values, texts }: SamplePage): number {
  const bytesPerText = 80;
  return times.byteLength + values.byteLength + texts.size * bytesPerText;
}
