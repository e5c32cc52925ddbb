/** `wgslc --persistent_worker`: one process that compiles for a build system, again and again. */
import { resolve } from 'node:path';
import type { FileReader } from '@wgslc/compiler';
import { shareParses } from '@wgslc/compiler/internal';
import { CallError, diskFiles } from '@wgslc/node/project';
import { CommanderError } from 'commander';
import { runCompile } from '../commands/compile.ts';
import { EXIT_DONE, EXIT_WRONG_CALL } from '../exit.ts';
import type { CompileFlags } from '../flags.ts';
import { STANDARD_INPUT } from '../io/read-input.ts';
import { capturing, print, STDOUT } from '../io/streams.ts';
import { compileCommand, withFlagFiles } from '../program.ts';
import { exitCodeOf } from '../run-command.ts';
import { requestsIn, type WorkRequest, type WorkResponse } from './messages.ts';

/** A worker runs outside the sandbox. If it read a file that was not declared, a change to that file would rebuild nothing. */
function declaredFiles(disk: FileReader, { inputs }: WorkRequest): FileReader {
  if (inputs === undefined) return disk;
  const declared = new Set(inputs.map(({ path }) => resolve(path)));
  const reader: FileReader = (path) => {
    const content = disk(path);
    if (content === undefined || declared.has(resolve(path))) return content;
    // These are looked for in every folder above a shader, and a sandbox would not show them either.
    if (/(?:^|[\\/])(?:wesl\.toml|package\.json)$/.test(path)) return undefined;
    throw new Error('the build does not declare it as an input; add it to `deps`');
  };
  shareParses(reader, disk);
  return Object.assign(reader, { list: disk.list, realPath: disk.realPath });
}

async function carryOut(request: WorkRequest, disk: FileReader): Promise<number> {
  const command = compileCommand();
  try {
    command.parse(withFlagFiles(request.arguments ?? []), { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    return error.exitCode === 0 ? EXIT_DONE : EXIT_WRONG_CALL;
  }
  const flags = command.opts<CompileFlags>();
  return exitCodeOf(flags, () => {
    if (flags.watch || [...command.args, flags.layout, flags.remap, flags.manifest].includes(STANDARD_INPUT))
      throw new CallError('invalid-option', 'a worker can neither watch nor read standard input');
    return runCompile(command.args, flags, declaredFiles(disk, request));
  });
}

export async function serveRequests(): Promise<number> {
  // One reader for all requests, so that a module which many shaders import is parsed once.
  const disk = diskFiles();
  try {
    for await (const request of requestsIn(process.stdin)) {
      const { result: exitCode, output } = await capturing(() => exitCodeOf({}, () => carryOut(request, disk)));
      const response: WorkResponse = { exitCode, output, requestId: request.requestId ?? 0 };
      print(STDOUT, `${JSON.stringify(response)}\n`);
    }
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new CallError('invalid-option', `a worker takes requests as JSON: ${error.message}`);
  }
  return EXIT_DONE;
}
