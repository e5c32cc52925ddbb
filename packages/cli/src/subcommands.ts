/** The subcommands and their flags. */
import { type Command, Option } from 'commander';
import { runDoctor } from './commands/doctor.ts';
import { runExplain } from './commands/explain.ts';
import { runFormat } from './commands/fmt.ts';
import { isNativeHost, runHostCode } from './commands/host-code.ts';
import { runLanguageServer } from './commands/lsp.ts';
import { runReflect } from './commands/reflect.ts';
import { addRun, addTest } from './commands/run.ts';
import { runTypes } from './commands/types.ts';
import {
  addConstant,
  addReportFlags,
  addSharedFlags,
  addTargets,
  addToList,
  conventionOption,
  glslVersionOption,
} from './flags.ts';
import { runCommand } from './run-command.ts';

function addDoctor(command: Command): void {
  command
    .description('list the native compilers that are found')
    .option('--device [which]', 'print a Vulkan device, by index or name, as the device of a layout')
    .action((flags) => runCommand({}, () => runDoctor(flags)));
}

function addExplain(command: Command): void {
  command
    .description('explain a diagnostic code, or list them all')
    .argument('[code]')
    .action((code?: string) => runCommand({}, () => runExplain(code)));
}

function addFormat(command: Command): void {
  addReportFlags(command)
    .description('format shaders; one file is printed unless a flag says otherwise')
    .argument('<paths...>', 'shaders, or folders of them; `-` is standard input')
    .addOption(new Option('--check', 'list the files that would change, and fail if there are any').conflicts('write'))
    .option('-w, --write', 'rewrite the files that change, and list them')
    .option('--line-width <columns>', 'where lines wrap; the default is 100', Number)
    .option('--indent-width <columns>', 'columns for each level; the default is 2', Number)
    .option('--tabs', 'indent with tabs')
    .action((paths: string[], flags) => runCommand(flags, () => runFormat(paths, flags)));
}

function addReflect(command: Command): void {
  addSharedFlags(command)
    .description('print the entry points, resources, structures and bind group layouts of a shader, as JSON')
    .argument('<file>', 'the shader; `-` is standard input')
    .option('--layout', 'print a layout.json to start from')
    .option('-e, --entry <name>', 'an entry point to describe; may be repeated', addToList)
    .option('-c, --constant <name=value>', 'the value of an override; may be repeated', addConstant)
    .action((path: string, flags) => runCommand(flags, () => runReflect(path, flags)));
}

function addTypes(command: Command): void {
  addSharedFlags(command)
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
}

function addLanguageServer(command: Command): void {
  command
    .description('run the language server on standard input and output')
    .option('--stdio', 'changes nothing; editors pass it')
    .option('--clientProcessId <id>', 'end when this process does')
    .action(() => runCommand({}, () => runLanguageServer()));
}

const SUBCOMMANDS: Readonly<Record<string, (command: Command) => void>> = {
  doctor: addDoctor,
  explain: addExplain,
  fmt: addFormat,
  reflect: addReflect,
  types: addTypes,
  run: addRun,
  test: addTest,
  lsp: addLanguageServer,
};

/** `-h` may stand among other short flags. */
function mayAskForHelp(arg: string): boolean {
  return arg === '--help' || (arg[0] === '-' && arg[1] !== '-' && arg.includes('h'));
}

/** Adds them only if the arguments may need one, since declaring them takes a millisecond. */
export function addSubcommands(program: Command, args: readonly string[]): void {
  if (!args.some((arg) => Object.hasOwn(SUBCOMMANDS, arg) || mayAskForHelp(arg))) return;
  for (const [name, add] of Object.entries(SUBCOMMANDS)) add(program.command(name));
}
