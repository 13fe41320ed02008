import { InvalidArgumentError, Option, type Command } from 'commander';

/** Starts a command, with the `--json` flag and the example that every command has. */
export function command(program: Command, usage: string, description: string, example: string): Command {
  return program
    .command(usage)
    .description(description)
    .option('--json', 'answer with one JSON document')
    .addHelpText('after', `\nExample:\n  weir ${example}`);
}

export function wholeNumber(text: string): number {
  if (!/^-?\d{1,15}$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

export function resolutionOption(): Option {
  return new Option('--resolution <seconds>', 'the ?resolution of scripts (default: 1)').argParser(wholeNumber);
}

export function unitsOption(): Option {
  const description = 'convert to us or metric, or to units such as MGD; several with commas';
  return new Option('--units <units>', description).argParser((list) => list.split(','));
}

/** For a flag that may be repeated, each time with NAME=VALUE. */
export function assignments(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const split = text.indexOf('=');
  if (split < 1) throw new InvalidArgumentError('Write it as NAME=VALUE.');
  const name = text.slice(0, split);
  if (Object.hasOwn(earlier, name)) throw new InvalidArgumentError(`${name} is given twice.`);
  return { ...earlier, [name]: text.slice(split + 1) };
}

export function reasonOption(): Option {
  return new Option('--reason <text>', 'why, for the journal');
}
