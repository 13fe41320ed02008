import * as services from '#lang/mapping/editor/index.ts';
import { readSamples } from '#lang/mapping/samples.ts';
import type { Analyser, Analysis } from '../language.ts';

/** `samples` are the messages whose keys and values the editor shows. */
export function mappingAnalyser(samples: string, topic: string): Analyser {
  const messages = readSamples(samples).flatMap((sample) =>
    'value' in sample ? [{ input: sample.value, context: { topic, line: sample.line } }] : [],
  );

  const analyse = (source: string): Analysis => {
    const observed = services.observe(source, messages);
    return {
      inputUses: services.inputUses(observed),
      hover: (offset) => services.hover(observed, offset),
      complete: (offset) => services.complete(source, offset, messages),
      signature: (offset) => services.signatureHelp(source, offset),
      definition: (offset) => services.definition(observed, offset),
      references: (offset) => services.references(observed, offset),
      renameTarget: (offset) => services.renameTarget(observed, offset),
      rename: (offset, name) => services.rename(observed, offset, name),
    };
  };

  let last: { source: string; analysis: Analysis } | undefined;
  return (source) => (last = last?.source === source ? last : { source, analysis: analyse(source) }).analysis;
}
