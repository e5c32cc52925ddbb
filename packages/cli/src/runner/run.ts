/** `wgslc run`. It sets no signal handler until it writes files, so an interrupt ends even an endless loop at once. */
import type { Diagnostic } from '@wgslc/compiler';
import {
  type Finding,
  formatPrinted,
  type PlainValue,
  type Printed,
  RunError,
  type RunOptions,
  type Shader,
  type TextureData,
} from '@wgslc/cpu';
import { Inspector, type Shown } from '@wgslc/cpu/internal';
import { CallError, refuseClashes } from '@wgslc/node/project';
import { readInput } from '../io/read-input.ts';
import { print, STDERR, STDOUT } from '../io/streams.ts';
import { type OutputFile, writeFiles } from '../io/write-files.ts';
import { ShaderSettings } from '../project-flags.ts';
import { report } from '../report.ts';
import { diagnosticsOf, optionsFor, type RunningFlags } from './options.ts';
import { Progress } from './progress.ts';
import { isJsonPath, isPngPath, jsonOf, namesFile, parseJson, pngOf, readGiven, readJson } from './values.ts';

type Named = Readonly<Record<string, string>>;

export interface RunFlags extends RunningFlags {
  readonly resource?: Named;
  readonly resources?: string;
  readonly workgroups?: readonly number[];
  readonly size?: readonly number[];
  readonly vertex?: string;
  readonly vertexCount?: number;
  readonly instanceCount?: number;
  readonly input?: Named;
  readonly indices?: string;
  readonly output?: string;
  readonly save?: Named;
  readonly json?: boolean;
  readonly only?: readonly number[];
  readonly trace?: boolean;
}

type Kind = 'call' | 'dispatch' | 'draw';

const DEFAULT_SIZE = [256, 256];
const LONGEST_SIDE = 8192;
const DRAW_FLAGS = ['vertex', 'vertexCount', 'instanceCount', 'input', 'indices'] as const;

function wrongCall(message: string, ...notes: string[]): CallError {
  return new CallError('invalid-option', message, ...notes);
}

function onlyEntryPoint({ entryPoints }: Shader): string {
  const names = entryPoints.filter(({ stage }) => stage !== 'vertex').map(({ name }) => name);
  if (names.length === 1) return names[0];
  const choices = names.length === 0 ? [] : [`the entry points are ${names.map((name) => `\`${name}\``).join(', ')}`];
  throw wrongCall('name the function to run, after the file', ...choices);
}

/** An entry point that is given arguments is called like any other function. */
function kindOf({ entryPoints }: Shader, name: string, args: readonly string[], flags: RunFlags): Kind {
  const stage = args.length > 0 ? undefined : entryPoints.find((entry) => entry.name === name)?.stage;
  const kind = stage === 'compute' ? 'dispatch' : stage === 'fragment' ? 'draw' : 'call';
  const stray = kind === 'draw' ? undefined : DRAW_FLAGS.find((flag) => flags[flag] !== undefined);
  if (stray !== undefined) {
    const flag = stray.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);
    throw wrongCall(`\`--${flag}\` is for drawing with a fragment entry point, which \`${name}\` is not`);
  }
  if (kind !== 'dispatch' && flags.workgroups !== undefined)
    throw wrongCall(`\`--workgroups\` is for a compute entry point, which \`${name}\` is not`);
  if (kind === 'draw' && !(flags.output ?? flags.diagnose ?? flags.trace ?? flags.only ?? flags.save))
    throw wrongCall(`\`${name}\` draws a picture: name its file with \`-o\`, or one pixel with \`--only\``);
  return kind;
}

function readNamed(named: Named = {}, what: string): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(named).map(([name, text]) => [name, readGiven(text, `${what} \`${name}\``)]),
  );
}

function givenResources({ resources: path, resource }: RunFlags): Record<string, unknown> {
  const ofFile = path === undefined ? {} : readJson(path);
  if (typeof ofFile !== 'object' || ofFile === null || Array.isArray(ofFile))
    throw new CallError('file-error', `\`${path}\` must hold an object, with each resource under its name`);
  return { ...ofFile, ...readNamed(resource, 'the resource') };
}

/** One run of the command, from a checked shader to its output. */
class Job {
  readonly findings: Finding[] = [];
  private readonly progress = new Progress();
  private readonly kind: Kind;
  private readonly outputs: ReturnType<Inspector['outputsOf']>;
  private readonly resources: Record<string, unknown>;
  private readonly shown: Shown[] = [];
  private readonly files: OutputFile[] = [];
  /** The file for each resource that has one. */
  private readonly saved: Map<string, string>;

  constructor(
    private readonly inspector: Inspector,
    private readonly name: string,
    private readonly args: readonly string[],
    private readonly flags: RunFlags,
  ) {
    this.kind = kindOf(inspector.shader, name, args, flags);
    const names = flags.vertex === undefined ? [name] : [name, flags.vertex];
    const pictureSize = flags.size ?? DEFAULT_SIZE;
    if (pictureSize.some((length) => length < 1 || length > LONGEST_SIDE))
      throw wrongCall(`each side in \`--size\` must be from 1 to ${LONGEST_SIDE}`);
    const factors = {
      call: () => [1],
      dispatch: () => [inspector.invocationsInWorkgroup(name), ...(flags.workgroups ?? [])],
      draw: () => [...pictureSize],
    }[this.kind]();
    const elementCount = factors.reduce((product, factor) => product * factor);
    this.resources = inspector.resourcesFor(names, givenResources(flags), { elementCount, pictureSize });
    this.outputs = inspector.outputsOf(names);
    this.saved = new Map(Object.entries(flags.save ?? {}));
    this.planFiles();
  }

  run(): void {
    const { flags, progress } = this;
    const show = (printed: Printed): void => {
      progress.clear();
      print(flags.json ? STDERR : STDOUT, `${formatPrinted(printed)}\n`);
    };
    const options: RunOptions = {
      resources: this.resources,
      diagnose: flags.diagnose,
      only: flags.only,
      onPrint: show,
      onTrace: flags.trace ? show : undefined,
      onFinding: (finding) => this.findings.push(finding),
      onProgress: flags.diagnostics === 'json' ? undefined : (fraction) => progress.update(fraction),
    };
    try {
      if (this.kind === 'call') this.call(options);
      else if (this.kind === 'draw') this.draw(options);
      else this.inspector.shader.dispatch(this.name, { ...options, workgroups: flags.workgroups });
    } finally {
      progress.clear();
    }
    this.deliver();
  }

  /** Without a draw, `-o` is for the one storage texture. */
  private planFiles(): void {
    const { outputs, saved, flags } = this;
    if (this.kind !== 'draw' && flags.output !== undefined) {
      const textures = outputs.filter(({ isTexture }) => isTexture);
      if (textures.length !== 1)
        throw wrongCall(
          `\`-o\` is for one picture, but \`${this.name}\` makes ${textures.length}`,
          'use `--save NAME=FILE`',
        );
      saved.set(textures[0].name, flags.output);
    }
    if (flags.output !== undefined && !isPngPath(flags.output)) throw wrongCall('`-o` must name a `.png` file');
    for (const [name, path] of saved) {
      const output = outputs.find((each) => each.name === name);
      if (output === undefined) throw wrongCall(`\`${this.name}\` writes no resource \`${name}\``);
      if (output.isTexture ? isJsonPath(path) : isPngPath(path))
        throw wrongCall(
          `\`${name}\` is a ${output.isTexture ? 'texture' : 'buffer'}, so it cannot be saved as \`${path}\``,
        );
    }
  }

  private call(options: RunOptions): void {
    const values = this.args.map((text, position) => parseJson(text, `argument ${position + 1}`));
    const result = this.inspector.shader.call<PlainValue | undefined>(this.name, values, options);
    this.shown.push(...this.inspector.showCall(this.name, values, result));
  }

  private draw(options: RunOptions): void {
    const { vertex, vertexCount, instanceCount, output, only, size = DEFAULT_SIZE } = this.flags;
    const inputs = readNamed(this.flags.input, 'the input');
    const indices =
      this.flags.indices === undefined ? undefined : (readGiven(this.flags.indices, '`--indices`') as number[]);
    const [x, y = 0] = only ?? [];
    if (x >= size[0] || y >= size[1])
      throw wrongCall(`the pixel (${x}, ${y}) lies outside the picture, which is ${size.join('x')}`);
    const { image } = this.inspector.shader.draw(this.name, {
      ...options,
      size,
      vertexCount,
      instanceCount,
      indices,
      only: only && [x, y],
      scissor: only !== undefined && output === undefined && this.outputs.length === 0 ? [x, y, 1, 1] : undefined,
      ...(vertex === undefined
        ? { inputs }
        : { vertex, depth: { compare: 'less-equal' }, attributes: inputs as Record<string, unknown[]> }),
    });
    if (output !== undefined) this.files.push({ path: output, data: pngOf(image) });
  }

  private deliver(): void {
    const { files, shown, flags } = this;
    for (const { name, isTexture } of this.outputs) {
      const path = this.saved.get(name);
      const resource = this.resources[name];
      if (path === undefined) {
        if (!isTexture) shown.push(this.inspector.showBuffer(name, resource as Uint8Array));
      } else files.push({ path, data: this.contentOf(name, resource, isTexture, path) });
    }
    if (flags.json) print(STDOUT, jsonOf(Object.fromEntries(shown.map(({ name, value }) => [name, value]))));
    else for (const { lines } of shown) print(STDOUT, `${lines.join('\n')}\n`);
    writeFiles(files);
  }

  private contentOf(name: string, resource: unknown, isTexture: boolean, path: string): OutputFile['data'] {
    if (!isTexture)
      return isJsonPath(path)
        ? jsonOf(this.inspector.showBuffer(name, resource as Uint8Array).value)
        : (resource as Uint8Array);
    const texture = resource as TextureData;
    const { buffer, byteOffset, byteLength } = texture.data as ArrayBufferView;
    return isPngPath(path) ? pngOf(texture) : new Uint8Array(buffer, byteOffset, byteLength);
  }
}

function refuseOverwriting(sources: readonly string[], flags: RunFlags): void {
  const values = [
    ...Object.values(flags.resource ?? {}),
    ...Object.values(flags.input ?? {}),
    flags.indices ?? [],
  ].flat();
  const inputs = [...sources, ...values.filter(namesFile), flags.resources ?? [], flags.layout ?? []].flat();
  const outputs = [flags.output ?? [], ...Object.values(flags.save ?? {})].flat();
  refuseClashes(
    outputs.map((path) => ({ path })),
    inputs,
  );
}

export function runShader(path: string, name: string | undefined, args: readonly string[], flags: RunFlags): number {
  const file = readInput(path);
  const inspector = new Inspector(file.bytes, {
    ...optionsFor(path, new ShaderSettings(flags), flags),
    path: file.path,
  });
  const { shader } = inspector;
  if (!shader.ok) return report(shader.diagnostics, [file], flags);
  refuseOverwriting([path, ...shader.dependencies], flags);
  let found: readonly Diagnostic[];
  try {
    const job = new Job(inspector, name ?? onlyEntryPoint(shader), args, flags);
    job.run();
    found = job.findings;
  } catch (error) {
    if (!(error instanceof RunError)) throw error;
    found = diagnosticsOf(error);
  }
  return report([...shader.diagnostics, ...found], [file], flags);
}
