/** Reads the keys that every level of a manifest has. */
import { isAbsolute, join, sep } from 'node:path';
import type { Defines, TargetName } from '@wgslc/compiler';
import { DIALECTS, isDefineName, TARGET_NAMES } from '@wgslc/compiler/internal';
import { getNodeValue, type Node } from 'jsonc-parser/lib/esm/main.js';
import type { JsonFile } from './json-file.ts';
import { type Fields, JsonReader } from './json-reader.ts';
import type { ProjectSettings, Settings } from './settings.ts';

export const SETTING_KEYS = [
  'targets',
  'layout',
  'entryPoint',
  'constants',
  'root',
  'packages',
  'includeDirs',
  'prelude',
  'defines',
  'dialect',
];

export type DefineValue = NonNullable<Defines[string]>;

export class SettingsReader extends JsonReader {
  constructor(
    json: JsonFile,
    protected readonly folder: string,
  ) {
    super(json);
  }

  protected settings(fields: Fields): Settings {
    const { targets, layout, entryPoint, constants } = fields;
    if (constants !== undefined && constants.type !== 'object')
      throw this.json.error(constants, '`constants` must be an object');
    if (layout !== undefined && layout.type !== 'object' && layout.type !== 'string')
      throw this.json.error(layout, '`layout` must be a path or an object');
    return {
      targets: targets && this.targets(targets),
      layout: layout && (layout.type === 'string' ? this.locate(layout.value) : getNodeValue(layout)),
      entryPoint: entryPoint && this.strings(entryPoint, 'entryPoint'),
      constants: constants && { ...getNodeValue(constants) },
      project: this.project(fields),
    };
  }

  protected locate(path: string): string {
    const located = isAbsolute(path) ? path : join(this.folder, path);
    return located === '-' ? `.${sep}-` : located;
  }

  protected defineName(key: Node): string {
    if (isDefineName(key.value)) return key.value;
    throw this.json.error(key, `\`${key.value}\` cannot be the name of a define`);
  }

  protected defineValue(node: Node): DefineValue {
    if (node.type === 'boolean' || node.type === 'string' || Number.isFinite(node.value)) return node.value;
    throw this.json.error(node, 'a define must be a boolean, a number or a string');
  }

  private project({ root, packages, includeDirs, prelude, defines, dialect }: Fields): ProjectSettings {
    const folderOf = ([name, folder]: [Node, Node]) => [name.value, this.locate(this.string(folder, name.value))];
    const defineOf = ([name, value]: [Node, Node]) => [this.defineName(name), this.defineValue(value)];
    return {
      root: root && this.locate(this.string(root, 'root')),
      packages: packages && Object.fromEntries(this.pairs(packages, '`packages`').map(folderOf)),
      includeDirs: includeDirs && this.paths(includeDirs, 'includeDirs'),
      prelude: prelude && this.paths(prelude, 'prelude'),
      defines: defines && Object.fromEntries(this.pairs(defines, '`defines`').map(defineOf)),
      dialect: dialect && this.choice(dialect, 'dialect', DIALECTS),
    };
  }

  /** An empty list takes back what the level above says. */
  private paths(node: Node, key: string): string[] {
    const isEmpty = node.type === 'array' && !node.children?.length;
    return isEmpty ? [] : this.strings(node, key).map((path) => this.locate(path));
  }

  private targets(node: Node): TargetName[] {
    const names = this.strings(node, 'targets');
    const known: readonly string[] = TARGET_NAMES;
    if (names.every((name): name is TargetName => known.includes(name))) return [...new Set(names)];
    throw this.json.error(node, `the targets are ${known.join(', ')}`);
  }
}
