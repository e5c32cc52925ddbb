/** Compiles MSL for the runner. Many units share one module, so that the linker and the runner start once for them all. */
import { join } from 'node:path';
import { DEFAULT_VERSION, Frontend, type FrontendCommand, prepareFrontend } from './frontend.ts';
import type { MetalFunction } from './reflection.ts';
import { buildOnce, CLANG, lackingClang, lackingSanitizers, sourcePath } from './toolchain.ts';
import { groupBy, runTool } from './tools.ts';

/** `sanitized` stops at whatever Metal leaves undefined. `optimized` is `-O2`, as users build. */
export type Build = 'sanitized' | 'optimized';

export interface Toolchain {
  readonly frontend: FrontendCommand;
  readonly runner: string;
  /** Whether units are compiled together, each in a namespace, so that the library is read once for them all. */
  readonly joinsUnits: boolean;
}

export interface SourceUnit {
  readonly msl: string;
  readonly entryPoints: readonly string[];
}

export interface CompiledFunction extends MetalFunction {
  /** What the runner calls. */
  readonly launcher: string;
}

export interface CompiledUnit {
  readonly ok: boolean;
  readonly log: string;
  /** In the order of the unit's entry points. */
  readonly functions: readonly CompiledFunction[];
}

export interface Module {
  readonly path: string;
  readonly units: readonly CompiledUnit[];
}

export const UNITS_IN_A_MODULE = 50;

const SANITIZERS = [
  ...['address', 'alignment', 'bool', 'builtin', 'null', 'return', 'unreachable'],
  ...['signed-integer-overflow', 'integer-divide-by-zero', 'shift-base', 'shift-exponent', 'float-cast-overflow'],
];

const CODE_FLAGS = [
  '-D__METAL_RUNNING',
  ...['-mrelocation-model', 'pic', '-pic-level', '2'],
  ...['-disable-llvm-verifier', '-discard-value-names', '-mconstructor-aliases'],
];

const BUILDS: Readonly<Record<Build, { shader: string[]; runner: string[] }>> = {
  sanitized: {
    shader: [
      `-fsanitize=${SANITIZERS.join(',')}`,
      '-fsanitize-address-use-after-return=never',
      '-ftrivial-auto-var-init=pattern',
      ...['-O0', '-mframe-pointer=all'],
      ...['-debug-info-kind=line-tables-only', '-dwarf-version=4', '-funwind-tables=2'],
    ],
    runner: ['-fno-omit-frame-pointer', '-fsanitize=address,shift', '-fsanitize-address-use-after-return=never'],
  },
  optimized: { shader: ['-O2'], runner: [] },
};

/** The front end makes every loop wait where lanes work together, which would hide the others from the optimizer. */
const INVOLVES_LANES = /simd_|quad_|dfd[xy]|fwidth|sample/;
const ENTRY_POINT_NAME = /^([_\p{XID_Start}]\p{XID_Continue}*(::(?!$)|$))+$/u;

/** What is absent for MSL to run, or `null`. */
export function lackingMetalRunner(): string | null {
  if (process.platform !== 'linux' || process.arch !== 'x64') return 'Linux on x86-64';
  return lackingClang() ?? lackingSanitizers();
}

export async function prepareToolchain(build: Build): Promise<Toolchain> {
  const lacking = lackingMetalRunner();
  if (lacking !== null) throw new Error(`Running MSL needs ${lacking}.`);
  const flags = BUILDS[build];
  const [frontend, runner] = await Promise.all([
    prepareFrontend(DEFAULT_VERSION, 'compile', [...CODE_FLAGS, ...flags.shader]),
    buildOnce({
      name: 'runner',
      sources: ['runtime', 'include/runtime_calls.h'],
      command: CLANG,
      args: ['--driver-mode=g++', '-std=c++17', '-O1', '-rdynamic', ...flags.runner, sourcePath('runtime/main.cpp')],
    }),
  ]);
  return { frontend, runner, joinsUnits: build === 'optimized' };
}

/** A unit with its place in its module. */
type NumberedUnit = readonly [index: number, unit: SourceUnit];

function launcherName(index: number, position: number): string {
  return `__metal_invoke_${index}_${position}`;
}

/** The units' own text is followed by a function for each entry point, through which the runner calls it. */
function requestFor(units: readonly NumberedUnit[]): { source: string; entryPoints: string[] } {
  const isAlone = units.length === 1;
  const texts = units.map(([index, { msl }]) => (isAlone ? msl : `namespace __unit_${index} {\n#line 1\n${msl}\n}`));
  const calls = units.flatMap(([index, { entryPoints }]) =>
    entryPoints.map((name, position) => ({
      name: isAlone ? name : `__unit_${index}::${name}`,
      launcher: launcherName(index, position),
    })),
  );
  const launchers = calls.map(
    ({ name, launcher }) =>
      `extern "C" void ${launcher}(__metal_arguments __arguments, __metal_output __output) ` +
      `{ metal::__launch(&::${name}, __arguments, __output); }`,
  );
  const source = [...texts, '#include <metal_stdlib>', ...launchers, ''].join('\n');
  return { source, entryPoints: calls.map(({ name }) => name) };
}

/** A unit that fails spoils no other, and its log is the one that it gets when it is compiled by itself. */
export async function compileModule(
  toolchain: Toolchain,
  sources: readonly SourceUnit[],
  folder: string,
): Promise<Module> {
  const frontend = new Frontend(toolchain.frontend);
  const units: CompiledUnit[] = [];
  const objects: string[] = [];

  async function compileTogether(group: readonly NumberedUnit[]): Promise<void> {
    const output = join(folder, `${objects.length}.o`);
    const { ok, log, entryPoints: described } = await frontend.ask({ ...requestFor(group), output });
    if (!ok && group.length > 1) {
      for (const unit of group) await compileTogether([unit]);
      return;
    }
    if (ok) objects.push(output);
    for (const [index, { entryPoints }] of group) {
      const own = described.splice(0, entryPoints.length);
      const functions = own.map((each, position) => ({ ...each, launcher: launcherName(index, position) }));
      units[index] = { ok, log, functions };
    }
  }

  const wellNamed = [...sources.entries()].filter(([index, { entryPoints }]) => {
    const odd = entryPoints.find((name) => !ENTRY_POINT_NAME.test(name));
    if (odd !== undefined)
      units[index] = { ok: false, log: `error: '${odd}' is not an entry point's name\n`, functions: [] };
    return odd === undefined;
  });
  const groups = groupBy(wellNamed, ([index, { msl }]) =>
    String(toolchain.joinsUnits ? INVOLVES_LANES.test(msl) : index),
  );
  for (const group of groups.values()) await compileTogether(group);
  frontend.close();

  const path = join(folder, 'shaders.so');
  if (objects.length > 0) {
    const { ok, log } = await runTool('ld', ['-shared', '--eh-frame-hdr', ...objects, '-o', path]);
    if (!ok) throw new Error(`Could not link the compiled shaders:\n${log}`);
  }
  return { path, units };
}
