import { didYouMean } from '@wgslc/compiler/internal';
import type { Node } from 'jsonc-parser/lib/esm/main.js';
import type { JsonFile } from './json-file.ts';

export type Fields = Readonly<Record<string, Node | undefined>>;

/** Takes values of the expected shapes from a JSON file, and throws at the place of any other. */
export class JsonReader {
  constructor(protected readonly json: JsonFile) {}

  /** The keys with their values, in order. */
  protected pairs(node: Node, what: string): [key: Node, value: Node][] {
    if (node.type !== 'object') throw this.json.error(node, `${what} must be an object`);
    const pairs = (node.children ?? []).map(({ children }) => children as [Node, Node]);
    const seen = new Set<string>();
    for (const [key] of pairs) {
      if (seen.has(key.value)) throw this.json.error(key, `the key \`${key.value}\` is given twice`);
      seen.add(key.value);
    }
    return pairs;
  }

  protected fields(node: Node, what: string, known: readonly string[]): Fields {
    const pairs = this.pairs(node, what);
    const [stranger] = pairs.find(([key]) => !known.includes(key.value)) ?? [];
    if (stranger === undefined) return Object.fromEntries(pairs.map(([key, value]) => [key.value, value]));
    const hints = didYouMean(stranger.value, known).map(({ message }) => message);
    throw this.json.error(
      stranger,
      `${what} has no key \`${stranger.value}\``,
      ...hints,
      `the keys are ${known.join(', ')}`,
    );
  }

  protected required(node: Node, fields: Fields, key: string): Node {
    const value = fields[key];
    if (value === undefined) throw this.json.error({ offset: node.offset, length: 1 }, `the key \`${key}\` is missing`);
    return value;
  }

  protected list(node: Node, key: string): Node[] {
    if (node.type === 'array' && node.children?.length) return node.children;
    throw this.json.error(node, `\`${key}\` must be a list that is not empty`);
  }

  protected string(node: Node, key: string): string {
    if (node.type === 'string') return node.value;
    throw this.json.error(node, `\`${key}\` must be a string`);
  }

  protected strings(node: Node, key: string): string[] {
    const items = node.type === 'array' ? this.list(node, key) : [node];
    if (items.every(({ type }) => type === 'string')) return items.map(({ value }) => value);
    throw this.json.error(node, `\`${key}\` must be a string or a list of them`);
  }

  protected choice<Choice extends string>(node: Node, key: string, choices: readonly Choice[]): Choice {
    if (choices.includes(node.value)) return node.value;
    throw this.json.error(node, `\`${key}\` must be one of ${choices.join(', ')}`);
  }
}
