/** The files that one compile gives. */
import { basename, dirname, relative, sep } from 'node:path';
import type { CompileSuccess, SourceMap, TargetName } from '@wgslc/compiler';
import type { OutputFile } from '../io/write-files.ts';

/** The version of the format that `--bindings` writes. */
const BINDING_MAP_VERSION = 1;

export function codeBytes(code: string | Uint32Array): string | Uint8Array {
  return typeof code === 'string' ? code : new Uint8Array(code.buffer, code.byteOffset, code.byteLength);
}

function withMapComment(code: string, url: string): string {
  return `${code}${code.endsWith('\n') ? '' : '\n'}//# sourceMappingURL=${url}\n`;
}

export function withInlineMap(code: string, map: SourceMap): string {
  return withMapComment(code, `data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}`);
}

/** The code, and beside it the source map if one is given. */
export function codeFiles(path: string, code: string | Uint32Array, map: SourceMap | undefined): OutputFile[] {
  if (map === undefined || typeof code !== 'string') return [{ path, data: codeBytes(code) }];
  const sources = map.sources.map((source) =>
    source === '<stdin>' ? source : relative(dirname(path), source).split(sep).map(encodeURIComponent).join('/'),
  );
  return [
    { path, data: withMapComment(code, encodeURIComponent(`${basename(path)}.map`)) },
    { path: `${path}.map`, data: JSON.stringify({ ...map, file: basename(path), sources }) },
  ];
}

/** `a.vert` and `a.frag`, or `a.NAME.frag` where a stage has several entry points. A lone one goes to a file that was named. */
export function stagePathsOf(
  output: string,
  entryPoints: CompileSuccess['entryPoints'],
  isInFolder: boolean,
): string[] {
  if (entryPoints.length === 1 && !isInFolder) return [output];
  const stem = output.replace(/\.(glsl|vert|frag|comp)$/, '');
  return entryPoints.map(({ name, stage }) => {
    const isAlone = entryPoints.filter((other) => other.stage === stage).length === 1;
    return `${stem}${isAlone ? '' : `.${name}`}.${stage.slice(0, 4)}`;
  });
}

export function bindingMapText({ entryPoints: described, bindings }: CompileSuccess, target: TargetName): string {
  const entryPoints = described.map(({ code, sourceMap, ...entry }) => entry);
  return `${JSON.stringify({ version: BINDING_MAP_VERSION, target, entryPoints, bindings }, null, 2)}\n`;
}
