/** What an import asks for: `./a.wgsl?target=msl&layout=./l.json&entry=main`. */
import { dirname, resolve } from 'node:path';
import type { Defines, TargetName } from '@wgslc/compiler';

/** Queries with which a bundler gives the file itself. */
export const ASSET_QUERY = /[?&](?:raw|url|inline|no-inline)(?:[&=]|$)/;

/** Vite goes by how an id ends, and would take one that ends in `layout=l.json` for JSON. */
export const SCRIPT_MARK = 'lang.js';

const KEYS = ['target', 'layout', 'entry', 'variant', 'define', 'unchecked'];
const VITE_KEYS = ['import', 't', 'v', SCRIPT_MARK];

export interface ShaderRequest {
  readonly path: string;
  readonly target?: TargetName;
  readonly layoutPath?: string;
  readonly entryPoint?: string[];
  readonly variant?: string;
  readonly defines?: Defines;
  /** The file's text is wanted as it is. */
  readonly isUnchecked: boolean;
  /** Whether the query asks for anything. */
  readonly hasQuery: boolean;
  /** What is wrong with the query. */
  readonly faults: readonly string[];
}

/** `NAME` or `NAME=VALUE`. */
export function readDefine(text: string): [name: string, value: boolean | string] {
  const [, name, value = 'true'] = /^([^=]*)(?:=(.*))?$/s.exec(text) as RegExpExecArray;
  return [name, value === 'true' || value === 'false' ? value === 'true' : value];
}

function faultsOf(query: URLSearchParams, path: string): string[] {
  const where = `in the import of \`${path}\``;
  const unknown = [...query.keys()].filter((key) => !KEYS.includes(key) && !VITE_KEYS.includes(key));
  const repeated = ['target', 'layout', 'variant'].filter((key) => query.getAll(key).length > 1);
  return [
    ...unknown.map(
      (key) => `unknown query \`${key}\` ${where}; there are ${KEYS.map((each) => `\`${each}\``).join(', ')}`,
    ),
    ...repeated.map((key) => `the query \`${key}\` is given more than once ${where}`),
  ];
}

export function readRequest(path: string, search: string): ShaderRequest {
  const query = new URLSearchParams(search);
  const layout = query.get('layout');
  return {
    path,
    target: (query.get('target') ?? undefined) as TargetName | undefined,
    layoutPath: layout === null ? undefined : resolve(dirname(path), layout),
    entryPoint: query.has('entry') ? query.getAll('entry').flatMap((names) => names.split(',')) : undefined,
    variant: query.get('variant') ?? undefined,
    defines: query.has('define') ? Object.fromEntries(query.getAll('define').map(readDefine)) : undefined,
    isUnchecked: query.has('unchecked'),
    hasQuery: KEYS.some((key) => query.has(key)),
    faults: faultsOf(query, path),
  };
}

export function asksForPipeline({ target, layoutPath }: ShaderRequest): boolean {
  return target !== undefined || layoutPath !== undefined;
}
