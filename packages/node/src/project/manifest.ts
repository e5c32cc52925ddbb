/** Reads a manifest, such as `wgslc.json`: settings, and the shaders and variants that they are for. */
import { dirname } from 'node:path';
import type { Node } from 'jsonc-parser/lib/esm/main.js';
import type { CallError, InputFile } from './call-error.ts';
import { JsonFile } from './json-file.ts';
import type { Fields } from './json-reader.ts';
import { overridden, type Settings, type Variant } from './settings.ts';
import { type DefineValue, SETTING_KEYS, SettingsReader } from './settings-reader.ts';

const MANIFEST_VERSION = 1;
const MOST_COMBINATIONS = 4096;

/** One item of `shaders`. */
export interface Entry {
  /** As written: the paths of one pipeline's modules, or a glob. */
  readonly written: readonly string[];
  readonly sources: readonly string[];
  readonly name: string | undefined;
  readonly settings: Settings;
  /** `null` if it lists none. */
  readonly variants: readonly Variant[] | null;
  /** Its files are no WGSL until the host has edited or joined them. */
  readonly isUnchecked: boolean;
  /** An error at its `source`. */
  error(message: string): CallError;
}

export interface Manifest {
  readonly path: string;
  readonly folder: string;
  readonly settings: Settings;
  readonly entries: readonly Entry[];
}

function namePart(define: string, value: DefineValue): string {
  if (typeof value === 'boolean') return value ? define : '';
  return `${define}-${String(value).replace(/[^\w.-]+/g, '_')}`;
}

class ManifestReader extends SettingsReader {
  read(path: string, needsShaders: boolean): Manifest {
    const { root } = this.json;
    this.refuseOtherVersion(root);
    const fields = this.fields(root, 'the manifest', ['$schema', 'version', 'shaders', ...SETTING_KEYS]);
    const settings = this.settings(fields);
    const shaders = needsShaders ? this.required(root, fields, 'shaders') : fields.shaders;
    const entries = shaders ? this.list(shaders, 'shaders').map((node) => this.entry(node, settings)) : [];
    return { path, folder: this.folder, settings, entries };
  }

  private refuseOtherVersion(root: Node): void {
    const pair = root.children?.find(({ children }) => children?.[0]?.value === 'version');
    const version = root.type === 'object' ? pair?.children?.[1] : undefined;
    if (version !== undefined && version.type !== 'number')
      throw this.json.error(version, '`version` must be a number');
    if (version !== undefined && version.value !== MANIFEST_VERSION)
      throw this.json.error(version, `this wgslc reads manifests of version ${MANIFEST_VERSION} only`);
  }

  private entry(node: Node, inherited: Settings): Entry {
    const fields = this.fields(node, 'a shader', [
      'source',
      'name',
      'variants',
      'matrix',
      'unchecked',
      ...SETTING_KEYS,
    ]);
    if (fields.unchecked && fields.unchecked.type !== 'boolean')
      throw this.json.error(fields.unchecked, '`unchecked` must be `true` or `false`');
    const source = this.required(node, fields, 'source');
    const written = this.strings(source, 'source');
    const settings = overridden(inherited, this.settings(fields));
    const listed =
      fields.variants && this.list(fields.variants, 'variants').flatMap((each) => this.variants(each, settings));
    return {
      written,
      sources: written.map((path) => this.locate(path)),
      name: fields.name && this.name(fields.name),
      settings,
      variants: listed || fields.matrix ? this.multiplied(listed ?? [{ name: '', settings }], fields) : null,
      isUnchecked: fields.unchecked?.value === true,
      error: (message) => this.json.error(source, message),
    };
  }

  private variants(node: Node, inherited: Settings): Variant[] {
    const fields = this.fields(node, 'a variant', ['name', 'matrix', ...SETTING_KEYS]);
    const name = fields.matrix && !fields.name ? '' : this.name(this.required(node, fields, 'name'));
    return this.multiplied([{ name, settings: overridden(inherited, this.settings(fields)) }], fields);
  }

  /** A variant for each combination of the values in the `matrix`. */
  private multiplied(variants: Variant[], { matrix }: Fields): Variant[] {
    let product = variants;
    for (const [key, list] of matrix ? this.pairs(matrix, '`matrix`') : []) {
      const define = this.defineName(key);
      const values = [...new Set(this.list(list, define).map((node) => this.defineValue(node)))];
      if (product.length * values.length > MOST_COMBINATIONS)
        throw this.json.error(key, `the matrix has more than ${MOST_COMBINATIONS} combinations, which is the limit`);
      product = product.flatMap(({ name, settings }) =>
        values.map((value) => ({
          name: [name, namePart(define, value)].filter((part) => part !== '').join('.'),
          settings: overridden(settings, { project: { defines: { [define]: value } } }),
        })),
      );
    }
    return product;
  }

  private name(node: Node): string {
    if (node.type === 'string' && /^[^./\\:\p{Cc}][^/\\:\p{Cc}]*$/u.test(node.value)) return node.value;
    throw this.json.error(
      node,
      '`name` must be a string that can be part of a file name',
      'it may not be empty, begin with `.`, or hold `/`, `\\`, `:` or a control character such as a tab',
    );
  }
}

export function readManifest(file: InputFile, { needsShaders }: { readonly needsShaders: boolean }): Manifest {
  return new ManifestReader(new JsonFile(file), dirname(file.path)).read(file.path, needsShaders);
}
