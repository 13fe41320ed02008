import type { SampleSource, TimeRange } from '#core/samples.ts';
import { clippedTo, overlaps, splicedSpans } from '#core/spans.ts';
import { edgesOfExclusion, edgesOfFill } from './edges.ts';
import { edgesOfExcludedGrowth } from './excluded-growth.ts';
import { scaledSource } from './scaled.ts';
import { ALL_OF_TIME, overriding, withGapsAsHoles } from './sources.ts';
import { SplicedSource } from './spliced.ts';

/** In this span a totalizer grows `factor` times as much as `samples` do. */
interface Part extends TimeRange {
  factor: number;
  samples: SampleSource;
}

/** A series with the corrections so far. Each further one gives a new one, and reads nothing until it is read. */
export class Corrected {
  private constructor(
    private readonly samples: SampleSource,
    private readonly parts: readonly Part[],
    private readonly seams: readonly number[],
  ) {}

  static of(raw: SampleSource): Corrected {
    const samples = withGapsAsHoles(raw);
    return new Corrected(samples, [{ ...ALL_OF_TIME, factor: 1, samples }], []);
  }

  excluded(span: TimeRange, reason: string): Corrected {
    const without = (base: SampleSource, findEdges: typeof edgesOfExclusion): SampleSource =>
      new SplicedSource(base, span, reason, () => findEdges(base, span, reason));
    const parts = this.parts.map((part) =>
      overlaps(part, span) ? { ...part, samples: without(part.samples, edgesOfExcludedGrowth) } : part,
    );
    return new Corrected(without(this.samples, edgesOfExclusion), parts, this.seams);
  }

  scaled(span: TimeRange, factor: number): Corrected {
    const parts = this.parts.map((part) => ({ ...part, factor: part.factor * factor }));
    return this.replacing(span, scaledSource(this.samples, span, factor), parts, this.seams);
  }

  filled(span: TimeRange, fill: Corrected): Corrected {
    const { samples: base } = this;
    const samples = new SplicedSource(base, span, fill.samples, () => edgesOfFill(base, span, fill.samples));
    const seams = [...this.seams, ...fill.seams.filter((time) => span.from < time && time < span.to)];
    return this.replacing(span, samples, clippedTo(fill.parts, span), seams);
  }

  /** The same series as seen through `change`, such as in another unit. */
  through(change: (source: SampleSource) => SampleSource): Corrected {
    const parts = this.parts.map((part) => ({ ...part, samples: change(part.samples) }));
    return new Corrected(change(this.samples), parts, this.seams);
  }

  source(): SampleSource {
    const { samples, parts } = this;
    const lines = [...new Set(parts.map((part) => part.samples))];
    const growth = parts.map(({ samples: line, ...part }) => ({ ...part, line: lines.indexOf(line) }));
    const seams = [...new Set(this.seams)].sort((a, b) => a - b);
    return overriding(samples, {
      reading: async () => ({ ...(await samples.reading()), seams, growth }),
      growthLine: (line) => lines[line]!,
    });
  }

  private replacing(span: TimeRange, samples: SampleSource, inside: Part[], seams: readonly number[]): Corrected {
    return new Corrected(samples, splicedSpans(this.parts, span, inside), [...seams, span.from, span.to]);
  }
}
