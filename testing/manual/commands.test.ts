import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ALL_COMMANDS } from '#main/hosts/cli/all-commands.ts';
import { buildProgram } from '#main/hosts/cli/program.ts';
import { lacksShared, sharedPath } from '../shared.ts';
import { PAGES, commandsIn, readPage } from './pages.ts';

const withDescendants = (command) => [command, ...command.commands.flatMap(withDescendants)];

/** The real commands and flags, with nothing behind them. */
const program = buildProgram({ warnOfIssuedFigures() {} }, ALL_COMMANDS);
for (const command of withDescendants(program)) {
  command.configureOutput({ writeErr() {} });
  if (command.commands.length === 0) command.action(() => undefined);
}
program.action((project = '.weir') => expect(project).toMatch(/\.weir$/));

const flagsIn = (text) => text.match(/(?<![\w-])(--[a-z][a-z-]*|-[a-z]\b)/g) ?? [];
const flagsOf = (command) => ['--help', ...command.options.flatMap(({ long, short }) => [long, short])];
const mentionsIn = (text) => [...text.matchAll(/`weir ([a-z][^`]*)`/g)].map(([, mention]) => mention);

function commandOf(mention) {
  const childOf = (parent, word) => parent.commands.find((child) => child.name() === word);
  const [first, second] = mention.split(/\s/);
  const command = childOf(program, first);
  expect(command, `weir ${mention}`).toBeDefined();
  return command.commands.length > 0 && second ? childOf(command, second) : command;
}

test.each(PAGES)('the commands of $path parse, and those that it mentions exist', async ({ blocks, prose }) => {
  for (const args of blocks.flatMap(commandsIn)) {
    await expect(program.parseAsync(args, { from: 'user' }), `weir ${args.join(' ')}`).resolves.toBeDefined();
  }
  for (const mention of mentionsIn(prose)) {
    expect(flagsOf(commandOf(mention)), `weir ${mention}`).toEqual(expect.arrayContaining(flagsIn(mention)));
  }
});

test.skipIf(lacksShared('CLI.md'))('each command and flag of the contract has help and is in the manual', () => {
  const sections = readPage('docs/command-line.md').text.split(/^## /m);
  const lines = readFileSync(sharedPath('CLI.md'), 'utf8').split('\n');
  const checked = new Set();
  let subject;
  for (const line of lines) {
    // A flag that stands alone belongs to the command that was named last.
    for (const [, code] of line.matchAll(/`([^`]*)`/g)) {
      const [mention] = mentionsIn(`\`${code}\``);
      if (mention) subject = commandOf(mention);
      if (!subject) continue;
      const name = `weir ${subject.name()}`;
      let help = '';
      subject.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
      const section = sections.find((text) => text.startsWith(`${name}\n`));
      expect(help).toContain(`Example:\n  ${name} `);
      expect(section, name).toContain(`\`\`\`sh\n${name} `);
      for (const flag of flagsIn(code)) {
        expect(flagsOf(subject), name).toContain(flag);
        expect(flagsIn(help), name).toContain(flag);
        expect(flagsIn(flag === '--json' ? sections[0] : section), name).toContain(flag);
      }
      checked.add(name);
    }
  }
  expect([...checked]).toEqual(expect.arrayContaining(['weir serve', 'weir unlink', 'weir findings']));
});
