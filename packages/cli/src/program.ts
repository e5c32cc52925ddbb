import { decodeSource } from '@wgslc/compiler';
import { CallError } from '@wgslc/node/project';
import { Command } from 'commander';
import { addCompileFlags } from './flags.ts';
import { readInput } from './io/read-input.ts';
import { print, STDERR, STDOUT } from './io/streams.ts';

const FLAG_FILE = '--flagfile=';

/** The command without its subcommands. After printing its help or a fault of the call, it throws a `CommanderError`. */
export function compileCommand(): Command {
  const command = new Command('wgslc')
    .showHelpAfterError('(`wgslc --help` lists the flags)')
    .configureOutput({ writeOut: (text) => print(STDOUT, text), writeErr: (text) => print(STDERR, text) })
    .exitOverride()
    .argument('[paths...]', 'shaders, or folders of them; `-` is standard input');
  return addCompileFlags(command);
}

function argumentsIn(path: string): string[] {
  const { ok, text } = decodeSource(readInput(path).bytes);
  if (!ok) throw new CallError('file-error', `\`${path}\` is not text`);
  return text.split(/\r?\n/).filter((line) => line !== '');
}

/** Replaces each `--flagfile=FILE` by the lines of that file. */
export function withFlagFiles(args: readonly string[]): string[] {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  return args.flatMap((arg, index) =>
    index < end && arg.startsWith(FLAG_FILE) ? argumentsIn(arg.slice(FLAG_FILE.length)) : arg,
  );
}
