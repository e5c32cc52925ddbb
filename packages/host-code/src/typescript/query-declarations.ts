/** TypeScript matches no file to an import with a query, so each such import gets a module declared by a pattern. */
import { basename } from 'node:path';
import { type DeclarationFile, HEADER, readDeclarations } from './declaration-files.ts';

/** The declarations of a shader's module, by the query after its `?`. */
export type QueryTypes = Map<string, string>;

const BLOCK = /^\/\/ \?(.*)\n([\s\S]*?)(?=^\/\/ \?|$(?![\s\S]))/gm;

function pathFor(shader: string): string {
  return `${shader}.queries.d.ts`;
}

/** Of two patterns, TypeScript takes the one with more before its `*`. So `.*` wins over those of `wgslc/client`. */
function block(shader: string, query: string, declarations: string): string {
  const [relative, aliased] = ['.*', '*'].map((start) => JSON.stringify(`${start}/${basename(shader)}?${query}`));
  const body = declarations
    .replace(`${HEADER}\n\n`, '')
    .replace(/^(export )?declare /gm, '$1')
    .replace(/^(?=.)/gm, '  ');
  return `declare module ${relative} {\n${body}}\n\ndeclare module ${aliased} {\n  export * from ${relative};\n  export { default } from ${relative};\n}\n\n`;
}

/** The queries that the shader's file has types for now. */
export function knownQueries(shader: string): string[] {
  return Array.from((readDeclarations(pathFor(shader)) ?? '').matchAll(BLOCK), ([, query]) => query);
}

export function queriesFile(shader: string, types: QueryTypes): DeclarationFile {
  const blocks = [...types]
    .filter(([query]) => !/[*\n\r\u2028\u2029]/.test(basename(shader) + query))
    .sort(([first], [second]) => (first < second ? -1 : 1))
    .map(([query, declarations]) => `// ?${query}\n${block(shader, query, declarations)}`);
  return { path: pathFor(shader), data: `${[`${HEADER}\n\n`, ...blocks].join('').trimEnd()}\n` };
}
