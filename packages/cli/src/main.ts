/**
 * The `wgslc` command. It imports all its parts statically: an `import()` would make the bundler wrap every module in a
 * function, which slows each start.
 */

import { CommanderError, Option } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { runCompile } from './commands/compile.ts';
import { runDoctor } from './commands/doctor.ts';
import { runExplain } from './commands/explain.ts';
import { runFormat } from './commands/fmt.ts';
import { isNativeHost, runHostCode } from './commands/host-code.ts';
import { runLanguageServer } from './commands/lsp.ts';
import { runReflect } from './commands/reflect.ts';
import { addRunCommands } from './commands/run.ts';
import { runTypes } from './commands/types.ts';
import { EXIT_DONE, EXIT_WRONG_CALL } from './exit.ts';
import {
  addConstant,
  addReportFlags,
  addSharedFlags,
  addTargets,
  addToList,
  type CompileFlags,
  conventionOption,
  glslVersionOption,
} from './flags.ts';
import { compileCommand, withFlagFiles } from './program.ts';
import { runCommand } from './run-command.ts';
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

program
  .command('doctor')
  .description('list the native compilers that are found')
  .option('--device [which]', 'print a Vulkan device, by index or name, as the device of a layout')
  .action((flags) => runCommand({}, () => runDoctor(flags)));

program
  .command('explain')
  .description('explain a diagnostic code, or list them all')
  .argument('[code]')
  .action((code?: string) => runCommand({}, () => runExplain(code)));

addReportFlags(program.command('fmt'))
  .description('format shaders; one file is printed unless a flag says otherwise')
  .argument('<paths...>', 'shaders, or folders of them; `-` is standard input')
  .addOption(new Option('--check', 'list the files that would change, and fail if there are any').conflicts('write'))
  .option('-w, --write', 'rewrite the files that change, and list them')
  .option('--line-width <columns>', 'where lines wrap; the default is 100', Number)
  .option('--indent-width <columns>', 'columns for each level; the default is 2', Number)
  .option('--tabs', 'indent with tabs')
  .action((paths: string[], flags) => runCommand(flags, () => runFormat(paths, flags)));

addSharedFlags(program.command('reflect'))
  .description('print the entry points, resources, structures and bind group layouts of a shader, as JSON')
  .argument('<file>', 'the shader; `-` is standard input')
  .option('--layout', 'print a layout.json to start from')
  .option('-e, --entry <name>', 'an entry point to describe; may be repeated', addToList)
  .option('-c, --constant <name=value>', 'the value of an override; may be repeated', addConstant)
  .action((path: string, flags) => runCommand(flags, () => runReflect(path, flags)));

addSharedFlags(program.command('types'))
  .description('write TypeScript declarations, a C header or Rust beside shaders, and list those that change')
  .argument('<paths...>', 'shaders, or folders of them; for `-` they are printed')
  .option('--check', 'write nothing, and fail if any would change')
  .addOption(
    new Option('--language <name>', 'the language of the host; the default is typescript').choices([
      'typescript',
      'c',
      'rust',
    ]),
  )
  .option('-t, --target <list>', 'C and Rust: the targets whose slots to give', addTargets)
  .option('--embed', 'C and Rust: also give the compiled code of each target')
  .addOption(conventionOption())
  .addOption(glslVersionOption())
  .option('--prefix <name>', "C: what every name starts with; the default is the shader's name")
  .option('-o, --output <file>', 'C and Rust: the file to write, for one shader')
  .option('--depfile <file>', 'C and Rust: write what each output depends on, for Make or Ninja')
  .action((paths: string[], flags) =>
    runCommand(flags, () => (isNativeHost(flags) ? runHostCode : runTypes)(paths, flags)),
  );

addRunCommands(program);

program
  .command('lsp')
  .description('run the language server on standard input and output')
  .option('--stdio', 'changes nothing; editors pass it')
  .option('--clientProcessId <id>', 'end when this process does')
  .action(() => runCommand({}, () => runLanguageServer()));

void runCommand({}, async () => {
  try {
    await program.parseAsync(withFlagFiles(process.argv.slice(2)), { from: 'user' });
    return Number(process.exitCode ?? EXIT_DONE);
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    return error.exitCode === 0 ? EXIT_DONE : EXIT_WRONG_CALL;
  }
});
