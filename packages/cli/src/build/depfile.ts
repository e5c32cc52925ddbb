import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { CallError, canonicalPath } from '@wgslc/node/project';
import type { CompileFlags } from '../flags.ts';
import type { Built } from './run-build.ts';
import { inputsOf, type Unit } from './unit.ts';

/** What is looked for in every folder up to the top of the disk. */
const SOUGHT_UPWARD = /(^|[\\/])(wesl\.toml|package\.json)$/;

function escapePath(path: string): string {
  if (/[\n\r]/.test(path))
    throw new CallError('invalid-option', `a depfile cannot name ${JSON.stringify(path)}, which holds a line break`);
  const isWindows = process.platform === 'win32';
  const slashed = isWindows ? path.replaceAll('\\', '/') : path;
  return (
    slashed
      .replace(/(\\*) /g, '$1$1\\ ')
      .replace(isWindows ? /#/g : /[#:]/g, '\\$&')
      // Make takes the backslashes off a `;` twice.
      .replaceAll(';', '\\\\\\;')
      .replace(/\$/g, '$$$$')
  );
}

/**
 * Make reads a line as an assignment if its target or its first prerequisite holds a `=`. Only a function call hides
 * one, and Ninja cannot read that, so a path without goes first if there is any.
 */
export function depfileRule(output: string, paths: readonly string[]): string {
  const hidden = (path: string): string => escapePath(path).replaceAll('=', '$(strip =)');
  const first = paths.find((path) => !path.includes('=')) ?? paths[0];
  const others = [...new Set(paths)].filter((path) => path !== first).map(escapePath);
  return `${hidden(output)}: ${[...(first === undefined ? [] : [hidden(first)]), ...others].join(' ')}\n`;
}

/**
 * A path that was tried in vain would change the output if a file came there. No build tool can wait for an absent
 * file, but its folder's time changes with it. A folder that the build itself writes to would never be up to date.
 */
function foldersOfAbsent({ stamps }: Built, writtenFolders: ReadonlySet<string>): string[] {
  const absent = [...stamps].filter(([path, stamp]) => stamp === 'absent' && !SOUGHT_UPWARD.test(path));
  const folders = absent.map(([path]) => {
    let folder = dirname(path);
    while (!existsSync(folder) && folder !== dirname(folder)) folder = dirname(folder);
    return folder;
  });
  return [...new Set(folders)].filter((folder) => !writtenFolders.has(canonicalPath(folder)));
}

/** A rule for each output, in the part of Make's syntax that Ninja reads too. */
export function depfileText(units: readonly Unit[], built: ReadonlyMap<Unit, Built>, flags: CompileFlags): string {
  const written = [flags.depfile ?? [], ...Array.from(built.values(), (outcome) => outcome.written)].flat();
  const writtenFolders = new Set([...new Set(written.map(dirname))].map((folder) => canonicalPath(folder)));
  return units
    .flatMap((unit) => {
      const outcome = built.get(unit);
      if (unit.output === undefined || !outcome?.written.length) return [];
      const paths = [...inputsOf(unit, flags), ...outcome.dependencies, ...foldersOfAbsent(outcome, writtenFolders)];
      return (outcome.stagePaths ?? [unit.output]).map((output) => depfileRule(output, paths));
    })
    .join('');
}

/** Refuses a path that no depfile can hold before any work is done. */
export function refuseUnwritablePaths(units: readonly Unit[], flags: CompileFlags): void {
  for (const unit of units) for (const path of [unit.output ?? '', ...inputsOf(unit, flags)]) escapePath(path);
}
