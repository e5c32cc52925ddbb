import { expect, test } from 'vitest';
import { project } from './support.ts';

test.each(['--help', '-h', 'shader.wgsl --target msl --help', '--flagfile=flags'])(
  '%s lists the subcommands',
  (args) => {
    const { stdout } = project({ flags: '--help\n' }).run(args.split(' '));
    const commands = stdout.slice(stdout.indexOf('Commands:')).match(/^ {2}\w+/gm);
    expect(commands.map((name) => name.trim()).join(' ')).toBe('doctor explain fmt reflect types run test lsp');
  },
);

test('a subcommand is found in a file of flags', () => {
  const { stdout } = project({ flags: 'explain\nunknown-name\n' }).run(['--flagfile=flags']);
  expect(stdout).toContain('unknown-name');
});
