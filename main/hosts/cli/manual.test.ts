import { expect, it } from 'vitest';
import { ALL_COMMANDS } from './all-commands.ts';
import { buildProgram } from './program.ts';

const INTRODUCTION = `# The command line

The [npm package](installing.md#the-npm-package) gives you \`weir\`; in a checkout, \`npm link\` does.
\`weir [PROJECT]\` opens the workbench. The commands below do all that the window does, through the same backend, and
work on a project that is open in the window too.

| Topic | Rule |
| --- | --- |
| Exit status | 0 done; 1 the input is at fault, and nothing was changed; 2 wrong usage; 130 cancelled with Ctrl+C |
| Output | With \`--json\`, one JSON document, with times in UTC. Messages and warnings go to standard error. |
| Times | ISO 8601. One without an offset is in the project's zone; one that its clocks skip or repeat is refused. |
| Durations | \`128s\`, \`15m\`, \`1h\`, \`1d\`, \`1w\`, \`1mo\`, \`1y\`. Days and longer follow the calendar. |
| Series | An exact id wins. Otherwise \`*\` matches any characters, and \`?\` one. |
| Two commands at once | Readers share a project. Others wait their turn: 30 minutes for a command, 30 seconds for another program. |

<!-- Generated from the commands' own help: \`npx vitest run main/hosts/cli/manual -u\` -->
`;

const cell = (text) => text.replaceAll('|', '\\|').replaceAll('*', '\\*');

function helpOf(command) {
  let help = '';
  command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
  return help;
}

function sections(command, path) {
  if (command.commands.length > 0) {
    return command.commands.flatMap((child) => sections(child, `${path} ${child.name()}`));
  }
  const example = /Example:\n {2}(.+)/.exec(helpOf(command))?.[1];
  expect(example, path).toMatch(new RegExp(`^${path}\\b`));
  const flags = command.options
    .filter(({ long, hidden }) => long !== '--json' && !hidden)
    .map(
      ({ flags, description, argChoices }) =>
        `| \`${cell(flags)}\` | ${cell(description)}${argChoices ? `: ${argChoices.join(', ')}` : ''} |`,
    );
  return [
    `## ${path}`,
    `\`${path} ${command.usage().replace('[options] ', '')}\`: ${cell(command.description())}.`,
    `\`\`\`sh\n${example}\n\`\`\``,
    ...(flags.length > 0 ? [['| Flag | Meaning |', '| --- | --- |', ...flags].join('\n')] : []),
  ];
}

it('has every command, with its flags and an example, in the manual', async () => {
  const manual = [INTRODUCTION.trimEnd(), ...sections(buildProgram(undefined, ALL_COMMANDS), 'weir')].join('\n\n');
  await expect(`${manual}\n`).toMatchFileSnapshot('../../../docs/command-line.md');
});
