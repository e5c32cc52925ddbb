/**
 * The `wgslc` command. It imports all its parts statically: an `import()` would make the bundler wrap every module in a
 * function, which slows each start.
 */

import { CommanderError } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { runCompile } from './commands/compile.ts';
import { EXIT_DONE, EXIT_WRONG_CALL } from './exit.ts';
import type { CompileFlags } from './flags.ts';
import { compileCommand, withFlagFiles } from './program.ts';
import { runCommand } from './run-command.ts';
import { addSubcommands } from './subcommands.ts';
import { serveRequests } from './worker/serve.ts';

export { warmUp } from './warm-up.ts';

const program = compileCommand()
  .description('Checks WGSL shaders, and compiles them to MSL, HLSL, SPIR-V or GLSL.')
  .version(manifest.version)
  .enablePositionalOptions()
  .addHelpText('after', '\nAn argument `--flagfile=FILE` stands for the lines of that file.')
  .option('--persistent_worker', 'compile what Bazel asks for on standard input, until it ends')
  .action((files: string[], flags: CompileFlags & { persistent_worker?: boolean }) =>
    runCommand(flags, () => (flags.persistent_worker ? serveRequests() : runCompile(files, flags))),
  );

void runCommand({}, async () => {
  try {
    const args = withFlagFiles(process.argv.slice(2));
    addSubcommands(program, args);
    await program.parseAsync(args, { from: 'user' });
    return Number(process.exitCode ?? EXIT_DONE);
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    return error.exitCode === 0 ? EXIT_DONE : EXIT_WRONG_CALL;
  }
});
