/** Builds Windows programs, and gives the commands that run them under Wine. */
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { lackingDawn } from '../dawn/index.ts';
import { cacheDirectory, lackingProgram, packageFile } from '../execution/tools.ts';

/** In the form of the shim's options. */
export interface WineCommand {
  readonly command: readonly string[];
  /** To be added to the environment. */
  readonly env: NodeJS.ProcessEnv;
}

export type CompilerName = 'dxc' | 'fxc';

const CROSS_COMPILER = 'x86_64-w64-mingw32-g++';
/** The compilers recurse deeply, and their own executables have large stacks too. */
const BUILD_FLAGS = ['-std=c++20', '-O1', '-municode', '-static', '-s', '-Wl,--stack,0x1000000'];
const LIBRARIES = { dxc: 'dxcompiler.dll', fxc: 'd3dcompiler_47.dll' };
/** Wine has a `d3dcompiler_47` of its own, which is not Microsoft's. */
const SETTINGS = {
  WINEDEBUG: '-all',
  WINEDLLOVERRIDES: 'mscoree,mshtml,winemenubuilder.exe,winedbg.exe=;d3dcompiler_47=n',
};

/** The path of Microsoft's compiler, as Windows programs see it. Dawn's package holds both. */
export function compilerLibrary(name: CompilerName): string {
  return `Z:${join(dirname(createRequire(import.meta.url).resolve('webgpu')), 'dist/win32-x64', LIBRARIES[name])}`;
}

/** Not the `wine` on PATH, a script that prints advice on every start. */
function wineLoader(): string | null {
  return packageFile('wine64', /\/wine\/wine64$/);
}

export function lackingWine(): string | null {
  return wineLoader() === null ? 'the Debian package wine64' : null;
}

export function lackingHlslCompilers(): string | null {
  return lackingWine() ?? lackingProgram(CROSS_COMPILER, 'g++-mingw-w64-x86-64-win32') ?? lackingDawn();
}

/** Runs a Windows program. Each `prefixName` is a Windows of its own, which the first call sets up in several seconds. */
export function wineCommand(args: readonly string[], prefixName = 'prefix'): WineCommand {
  const wine = wineLoader();
  if (wine === null) throw new Error(`This needs ${lackingWine()}.`);
  const prefix = buildOnce(prefixName, (directory) => {
    const options = { env: { ...process.env, ...SETTINGS, WINEPREFIX: directory }, stdio: 'ignore' } as const;
    execFileSync(wine, ['wineboot', '--init'], options);
    execFileSync(wine, ['winecfg', '-v', 'win10'], options);
    // The server writes the registry when it ends.
    execFileSync(join(dirname(wine), 'wineserver'), ['--wait'], options);
  });
  return { command: [wine, ...args], env: { ...SETTINGS, WINEPREFIX: prefix } };
}

/** The path of the program that a C++ file makes. It may include the headers of this folder. */
export function buildProgram(source: string, libraries: readonly string[] = []): string {
  const headers = readdirSync(import.meta.dirname).filter((name) => name.endsWith('.h'));
  const hash = createHash('sha256').update([...BUILD_FLAGS, ...libraries].join(' '));
  for (const path of [source, ...headers.map((name) => join(import.meta.dirname, name))])
    hash.update(readFileSync(path));
  const name = basename(source, '.cpp');
  const directory = buildOnce(`${name}-${hash.digest('hex').slice(0, 12)}`, (draft) => {
    const output = join(draft, `${name}.exe`);
    execFileSync(CROSS_COMPILER, [...BUILD_FLAGS, '-I', import.meta.dirname, source, ...libraries, '-o', output]);
  });
  return join(directory, `${name}.exe`);
}

/** A command that behaves like `dxc` or `fxc`. */
export function compilerCommand(name: CompilerName): WineCommand {
  return wineCommand([buildProgram(join(import.meta.dirname, 'compiler-host.cpp')), compilerLibrary(name)]);
}

/** A cached folder that appears whole or not at all, however many processes build it at once. */
export function buildOnce(name: string, build: (directory: string) => void): string {
  const target = join(cacheDirectory('wine'), name);
  if (existsSync(target)) return target;
  const draft = mkdtempSync(`${target}-draft-`);
  try {
    build(draft);
    renameSync(draft, target);
  } catch (error) {
    if (!existsSync(target)) throw error;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return target;
}
