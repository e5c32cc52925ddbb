import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { MetalFunction } from './reflection.ts';
import { buildOnce, CLANG, lackingClang, llvmRoot, sourcePath } from './toolchain.ts';

export const METAL_VERSIONS = ['2.0', '2.1', '2.2', '2.3', '2.4', '3.0', '3.1', '3.2', '4.0'];
export const DEFAULT_VERSION = '3.2';

/** The name by which messages call a unit. Units with the same text share one compilation, so it cannot be their id. */
export const UNIT_NAME = 'shader.metal';

export interface FrontendCommand {
  path: string;
  args: string[];
}

export interface FrontendRequest {
  source: string;
  entryPoints?: readonly string[];
  /** Where the bitcode or the object file goes. */
  output?: string;
}

export interface FrontendAnswer {
  ok: boolean;
  log: string;
  /** Those that the request names. */
  entryPoints: MetalFunction[];
}

const LANGUAGE_FLAGS = [
  '-fsycl-is-device', // for its address spaces
  '-fdeclspec', // swizzles are properties
  '-cl-single-precision-constant',
  '-ffloat16-excess-precision=none',
  '-ffp-contract=off',
  '-fno-rtti',
  '-fno-threadsafe-statics',
  '-fno-spell-checking',
  '-fno-validate-pch', // the cache goes by content, not by the times of files
  '-fmacro-backtrace-limit=1',
  '-fshow-overloads=best',
  '-Wno-everything',
  '-Werror=c++11-narrowing',
  '-Werror=unknown-attributes',
  '-Werror=ignored-attributes',
  '-Werror=missing-declarations',
  '-Werror=return-type',
  '-Werror=c++20-extensions',
  '-Wno-c++20-designator',
  '-Werror=address-of-temporary',
  '-Werror=invalid-constexpr',
];

function buildFrontend(): Promise<string> {
  const root = llvmRoot();
  const lacking = lackingClang();
  if (root === null || lacking !== null) throw new Error(`The Metal checker needs ${lacking}.`);
  const libraries = readdirSync(join(root, 'lib')).filter((file) => file.startsWith('libclang-cpp.so'));
  return buildOnce({
    name: 'frontend',
    sources: ['frontend'],
    command: CLANG,
    args: [
      ...['--driver-mode=g++', '-std=c++17', '-DNDEBUG', '-fno-exceptions', '-isystem', join(root, 'include')],
      '-fno-access-control', // for one private list of Sema's, in main.cpp
      sourcePath('frontend/main.cpp'),
      ...libraries.map((file) => join(root, 'lib', file)),
      ...['-L', join(root, 'lib'), '-lLLVM-19'],
    ],
  });
}

/** Builds the front end and the library's precompiled header. `frontend/main.cpp` describes the modes. */
export async function prepareFrontend(
  version: string,
  mode: 'check' | 'bitcode' | 'compile' = 'check',
  codeFlags: readonly string[] = [],
): Promise<FrontendCommand> {
  const path = await buildFrontend();
  const number = String(Math.round(Number(version) * 100));
  const flags = [
    Number(version) >= 4 ? '-std=c++17' : '-std=c++14',
    `-D__METAL_VERSION__=${number}`,
    ...['-isystem', sourcePath('include')],
    ...LANGUAGE_FLAGS,
    ...codeFlags,
  ];
  const header = await buildOnce({
    name: 'library',
    sources: ['include'],
    holdsPaths: true,
    command: path,
    args: [
      'precompile',
      number,
      ...flags,
      '-fpch-instantiate-templates',
      '-xc++-header',
      sourcePath('include/prefix.h'),
    ],
  });
  return { path, args: [mode, number, ...flags, '-include-pch', header, '-xc++'] };
}

/** A front end process that answers one request at a time. If a unit ends it, the next request starts another. */
export class Frontend {
  private child: ChildProcessWithoutNullStreams | null = null;
  private settle: (answer: FrontendAnswer) => void = () => undefined;
  private served = 0;

  constructor(private readonly command: FrontendCommand) {}

  ask(request: FrontendRequest): Promise<FrontendAnswer> {
    // Clang leaks a little for each unit.
    if (++this.served % 1000 === 0) this.close();
    const child = this.child ?? this.start();
    return new Promise((resolve) => {
      this.settle = resolve;
      child.stdin.write(`${JSON.stringify({ name: UNIT_NAME, ...request })}\n`);
    });
  }

  close(): void {
    this.child?.stdin.end();
    this.child = null;
  }

  private start(): ChildProcessWithoutNullStreams {
    const child = spawn(this.command.path, this.command.args);
    let errors = '';
    const fail = (cause: unknown): void => {
      if (this.child !== child) return;
      this.child = null;
      this.settle({ ok: false, log: `${errors}error: the front end ended (${cause})\n`, entryPoints: [] });
    };
    createInterface(child.stdout).on('line', (line) => this.settle(JSON.parse(line) as FrontendAnswer));
    child.stderr.setEncoding('utf8').on('data', (chunk: string) => {
      errors += chunk;
    });
    child.stdin.on('error', () => undefined);
    child.on('error', fail).on('close', (code, signal) => fail(signal ?? code));
    this.child = child;
    return child;
  }
}
