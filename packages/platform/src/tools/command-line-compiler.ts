import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Availability, NativeArtifact, NativeMessage, NativeResult } from '../native-compiler.ts';
import { findExecutable } from '../processes/find-executable.ts';
import { messageOf } from '../processes/process-end.ts';
import { runTool, type ToolRun } from '../processes/run-tool.ts';
import { withScratchDirectory } from '../processes/scratch-directory.ts';
import { compiled, failed } from '../results.ts';
import { parseClangMessages } from './clang-messages.ts';

export interface ToolOptions {
  /** The compiler's path or its name on PATH; or that and the arguments that come first, as in `['wine', 'dxc.exe']`. */
  readonly command?: string | readonly string[];
  /** Further arguments for each compilation. */
  readonly flags?: readonly string[];
  /** Added to this process's environment. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** For each run of the compiler. Default: two minutes. */
  readonly timeoutMs?: number;
}

export interface Compilation {
  readonly code: string;
  /** The names of the files that `args` tell the compiler to read and write, in a folder of their own. */
  readonly input: string;
  readonly output: string;
  readonly args: readonly string[];
  readonly artifact: NativeArtifact;
}

export interface Tool {
  readonly command: readonly string[];
  readonly installHint: string;
  /** How to ask for its version, if not by `--version`. Output with the banner is an answer, whatever the exit code. */
  readonly version?: { readonly args: readonly string[]; readonly banner: RegExp };
  /** Default: as clang writes them. */
  parseMessages?(output: string, fileName: string, code: string): NativeMessage[];
}

/** A native compiler that is a program. */
export class CommandLineCompiler {
  private readonly command: readonly string[];
  private readonly env: NodeJS.ProcessEnv;

  constructor(
    private readonly tool: Tool,
    private readonly options: ToolOptions,
  ) {
    this.command = [options.command ?? tool.command].flat();
    this.env = { ...process.env, ...options.env };
  }

  async probe(): Promise<Availability> {
    const { version } = this.tool;
    const run = await this.run(version?.args ?? ['--version']);
    if (run.end !== 'succeeded' && !version?.banner.test(run.output))
      return { available: false, reason: this.describe(run) };
    return { available: true, version: run.output.trim().split(/\r?\n/)[0] };
  }

  async compile(compilation: Compilation): Promise<NativeResult> {
    try {
      return await withScratchDirectory((directory) => this.compileIn(directory, compilation));
    } catch (error) {
      return failed('unavailable', `${this.command[0]} could not be given its files: ${messageOf(error)}`);
    }
  }

  private async compileIn(directory: string, compilation: Compilation): Promise<NativeResult> {
    const { code, input, output, args, artifact } = compilation;
    // Relative names keep the folder out of the product, and DXC would read `/Users/…` as an option.
    await writeFile(join(directory, input), code);
    const run = await this.run([...args, ...(this.options.flags ?? [])], directory);

    const entryPoint = artifact.entryPoints.length === 1 ? artifact.entryPoints[0] : undefined;
    if (run.end === 'not-started') return failed('unavailable', this.describe(run));
    if (run.end === 'crashed' || run.end === 'timed-out') return failed('crashed', this.describe(run), entryPoint);

    const parsed = (this.tool.parseMessages ?? parseClangMessages)(run.output, input, code);
    const messages = parsed.map((message): NativeMessage => ({ ...message, entryPoint }));
    if (run.end === 'succeeded') {
      const bytes = await readFile(join(directory, output)).catch(() => null);
      if (bytes !== null) return compiled({ ...artifact, bytes }, messages);
      return failed('crashed', `${this.command[0]} reported success but wrote no output.`, entryPoint);
    }

    // `xcrun` without Xcode's tools starts and fails, which is no fault of the code.
    if (!messages.some((message) => message.line !== undefined)) {
      const availability = await this.probe();
      if (!availability.available) return failed('unavailable', availability.reason);
    }
    if (!messages.some((message) => message.severity === 'error')) {
      return failed('rejected', this.describe(run), entryPoint);
    }
    return { ok: false, status: 'rejected', messages, artifacts: [] };
  }

  private async run(args: readonly string[], cwd?: string): Promise<ToolRun> {
    const [name = '', ...leading] = this.command;
    const executable = findExecutable(name, this.env);
    if (executable === null)
      return { end: 'not-started', ending: `was not found. ${this.tool.installHint}`, output: '' };
    const timeoutMs = this.options.timeoutMs ?? 120_000;
    return runTool(executable, [...leading, ...args], { cwd, env: this.env, timeoutMs });
  }

  private describe(run: ToolRun): string {
    return `${this.command[0]} ${run.ending}.\n${run.output}`.trim();
  }
}
