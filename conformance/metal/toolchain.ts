import { spawnSync } from 'node:child_process';
import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, renameSync, rmSync, statSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { runTool } from './tools.ts';

export const CLANG = 'clang-19';
const CACHE = join(import.meta.dirname, '../../.cache/metal');

/** The folder that holds clang's `bin`, `include` and `lib`, or `null`. */
export function llvmRoot(): string | null {
  const clang = (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, CLANG))
    .find((path) => existsSync(path));
  return clang === undefined ? null : dirname(dirname(realpathSync(clang)));
}

export function lackingClang(): string | null {
  const root = llvmRoot();
  if (root === null) return CLANG;
  if (!existsSync(join(root, 'include/clang/AST'))) return "clang's headers (Debian: libclang-19-dev)";
  if (!existsSync(join(root, 'include/llvm/ADT'))) return "LLVM's headers (Debian: llvm-19-dev)";
  return null;
}

export function lackingSanitizers(): string | null {
  const library = spawnSync(CLANG, ['-print-file-name=libclang_rt.asan-x86_64.a'], { encoding: 'utf8' }).stdout;
  return existsSync(library.trim()) ? null : "clang's sanitizers (Debian: libclang-rt-19-dev)";
}

export function sourcePath(path: string): string {
  return join(import.meta.dirname, path);
}

export interface Recipe {
  name: string;
  /** The files and folders beside this file that the product depends on. */
  sources: string[];
  /** Whether the product names its sources by their paths, so that another checkout cannot use it. */
  holdsPaths?: boolean;
  command: string;
  args: string[];
}

function filesAt(source: string): string[] {
  if (statSync(sourcePath(source)).isFile()) return [source];
  return readdirSync(sourcePath(source))
    .sort()
    .flatMap((entry) => filesAt(join(source, entry)));
}

/** Builds a product unless the cache has one from the same sources and command, and returns its path. */
export async function buildOnce(recipe: Recipe): Promise<string> {
  const described = JSON.stringify(recipe);
  const hash = createHash('sha256').update(recipe.holdsPaths ? described : described.replaceAll(sourcePath(''), ''));
  hash.update(spawnSync(CLANG, ['--version']).stdout ?? '');
  for (const file of recipe.sources.flatMap(filesAt)) hash.update(file).update(readFileSync(sourcePath(file)));
  const product = join(CACHE, `${recipe.name}-${hash.digest('hex').slice(0, 16)}`);
  if (existsSync(product)) return product;

  // Another process may be building the same product, so it appears whole or not at all.
  mkdirSync(CACHE, { recursive: true });
  const draft = `${product}.${randomUUID()}`;
  const result = await runTool(recipe.command, [...recipe.args, '-o', draft]);
  if (!result.ok) {
    rmSync(draft, { force: true });
    throw new Error(`Could not build the Metal checker's ${recipe.name}:\n${result.log}`);
  }
  renameSync(draft, product);
  return product;
}
