/** Reads the keys that every level of a manifest has. */

import { isAbsolute, join, sep } from 'node:path';
import type { Defines, TargetName } from '@wgslc/compiler';
import { COMPILE_RULES, DIALECTS, isDefineName, Run, TARGET_NAMES } from '@wgslc/compiler/internal';
import { getNodeValue, type Node } from 'jsonc-parser/lib/esm/main.js';
import { type CompileSettings, type OptionLayer, SHARED_OPTIONS } from './compile-settings.ts';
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
  ...SHARED_OPTIONS,
  ...TARGET_NAMES,
];

export type DefineValue = NonNullable<Defines[string]>;

/** With ordinary objects, which the parser's own are not. */
function plainValue(node: Node): unknown {
  return structuredClone(getNodeValue(node));
}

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
      options: this.optionLayers(fields),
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

  /** Under a target's name stand that target's own options, and any shared one that is for it alone. */
  private optionLayers(fields: Fields): OptionLayer[] | undefined {
    const layers: OptionLayer[] = [];
    for (const name of SHARED_OPTIONS) {
      const node = fields[name];
      if (node !== undefined) layers.push({ options: this.option(name, plainValue(node), node) });
    }
    for (const target of TARGET_NAMES) {
      const node = fields[target];
      for (const [key, value] of node === undefined ? [] : this.pairs(node, `\`${target}\``)) {
        const isShared = SHARED_OPTIONS.includes(key.value);
        if (!isShared && !(target in COMPILE_RULES))
          throw this.json.error(key, `\`${target}\` has no key \`${key.value}\``);
        const options = isShared
          ? this.option(key.value, plainValue(value), value)
          : this.option(target, { [key.value]: plainValue(value) }, key);
        layers.push({ target, options });
      }
    }
    return layers.length === 0 ? undefined : layers;
  }

  private option(name: string, value: unknown, at: Node): CompileSettings {
    const reporter = new Run().reporter();
    COMPILE_RULES[name](value, name, reporter);
    const fault = reporter.diagnostics.find(({ severity }) => severity === 'error');
    if (fault === undefined) return { [name]: value };
    throw this.json.error(at, fault.message, ...fault.notes.map(({ message }) => message));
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
