import { createRequire } from 'node:module';
import { type CheckOptions, type Diagnostic, decodeSource, type FileReader } from '@wgslc/compiler';
import type { InputFile } from '@wgslc/node/project';
import { checkTemplates, findTemplates, type ScriptParser, Scripts } from '@wgslc/script-shaders';

/** The parser of JavaScript takes longer to load than a shader to compile. */
const parse: ScriptParser = (text, options) => createRequire(import.meta.url)('@babel/parser').parse(text, options);

export function checkScript(
  { path, bytes }: InputFile,
  options: CheckOptions & { readonly files: FileReader },
): Diagnostic[] {
  const shaders = findTemplates(new Scripts(parse, options.files), decodeSource(bytes).text, path);
  return checkTemplates(shaders, { ...options, prelude: undefined });
}
