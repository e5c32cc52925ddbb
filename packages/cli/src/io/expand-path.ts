import { statSync } from 'node:fs';
import { fileError, shadersUnder, statsOf } from '@wgslc/node/project';
import { STANDARD_INPUT } from './read-input.ts';

export function isExistingFolder(path: string): boolean {
  return path !== STANDARD_INPUT && statsOf(path)?.isDirectory() === true;
}

/** The shaders in a folder, or else the path itself. */
export function expandPath(path: string, { takesLinks = true } = {}): string[] {
  try {
    if (path === STANDARD_INPUT || !statSync(path).isDirectory()) return [path];
  } catch (error) {
    throw fileError(`read \`${path}\``, error);
  }
  return shadersUnder(path, { takesLinks });
}
