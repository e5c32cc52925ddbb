/** Scripts as parsed modules, with what they export. */
import type { parse } from '@babel/parser';
import type * as js from '@babel/types';
import type { FileReader } from '@wgslc/compiler';
import { joinPaths } from '@wgslc/compiler/internal';
import { decodeSource, SourceFile } from '@wgslc/source';
import { Evaluator } from './evaluate.ts';
import { Scope } from './scope.ts';
import { childrenOf, keyOf, memberName } from './syntax.ts';
import { Members, Text, UNKNOWN, type Value } from './values.ts';

/** Babel's `parse`. It is passed in, so that a caller can put off loading it. */
export type ScriptParser = typeof parse;
type Tree = ReturnType<ScriptParser>;

const ENDINGS = ['', '.ts', '.tsx', '.js', '.jsx', '.mts', '.mjs', '/index.ts', '/index.js'];

interface Syntax {
  readonly text: string;
  /** `null` if the text cannot be parsed. */
  readonly tree: Tree | null;
  /** The variables that it assigns to, and with a `.` before them the properties. */
  readonly assigned: ReadonlySet<string>;
}

const LAST_SYNTAX = new Map<string, Syntax>();
const MOST_KEPT = 500;

function collectTargets(target: js.Node, names: Set<string>): void {
  if (target.type === 'Identifier') names.add(target.name);
  else if (target.type === 'MemberExpression') names.add(`.${memberName(target)}`);
  else for (const part of childrenOf(target)) collectTargets(part, names);
}

function collectAssigned(node: js.Node, names: Set<string>): void {
  if (node.type === 'AssignmentExpression' || node.type === 'ForInStatement' || node.type === 'ForOfStatement')
    collectTargets(node.left, names);
  if (node.type === 'UpdateExpression') collectTargets(node.argument, names);
  for (const child of childrenOf(node)) collectAssigned(child, names);
}

function syntaxOf(parser: ScriptParser, text: string, path: string): Syntax {
  const known = LAST_SYNTAX.get(path);
  if (known?.text === text) return known;
  const assigned = new Set<string>();
  let tree: Tree | null;
  try {
    const plugins = [
      'decorators' as const,
      ...(/\.[cm]?ts$/.test(path) ? [] : ['jsx' as const]),
      ...(/\.[cm]?jsx?$/.test(path) ? [] : ['typescript' as const]),
    ];
    tree = parser(text, { sourceType: 'module', errorRecovery: true, attachComment: false, plugins });
    collectAssigned(tree.program, assigned);
  } catch {
    // The script's own tools report its syntax.
    tree = null;
  }
  if (LAST_SYNTAX.size >= MOST_KEPT) LAST_SYNTAX.clear();
  LAST_SYNTAX.set(path, { text, tree, assigned });
  return { text, tree, assigned };
}

export class Script {
  readonly tree: Tree | null;
  readonly scope: Scope;
  private readonly assigned: Syntax['assigned'];
  private readonly underWay = new Set<string>();

  constructor(
    readonly file: SourceFile,
    private readonly scripts: Scripts,
  ) {
    ({ tree: this.tree, assigned: this.assigned } = syntaxOf(scripts.parser, file.text, file.path ?? ''));
    this.scope = new Scope(this, scripts.evaluator, null).declare(this.tree?.program.body ?? []);
  }

  /** Whether a property of this name may change. */
  assigns(name: string): boolean {
    return this.assigned.has(`.${name}`);
  }

  reassigns(variable: string): boolean {
    return this.assigned.has(variable);
  }

  /** The module that a relative specifier names. A shader's default export is its text. */
  importOf(specifier: string): Value {
    if (!specifier.startsWith('.')) return UNKNOWN;
    const path = joinPaths(this.file.path ?? '', `../${specifier.replace(/\?raw$/, '')}`);
    if (/\.w[eg]sl$/.test(path)) {
      const file = this.scripts.read(path);
      const text = file && new Text([{ file, from: { start: 0, end: file.text.length }, trail: null }]);
      return new Members((name) => (name === 'default' && text !== null ? text : UNKNOWN));
    }
    for (const candidate of [...ENDINGS.map((ending) => path + ending), path.replace(/js(x?)$/, 'ts$1')]) {
      const script = /\.(?:[cm]?[jt]s|[jt]sx)$/.test(candidate) ? this.scripts.open(candidate) : null;
      if (script !== null) return new Members((name) => script.exported(name));
    }
    return UNKNOWN;
  }

  exported(name: string): Value {
    if (this.underWay.has(name)) return UNKNOWN;
    this.underWay.add(name);
    const values = (this.tree?.program.body ?? []).flatMap((statement) => this.exportedBy(statement, name));
    this.underWay.delete(name);
    return [...values.filter((value) => value !== UNKNOWN), UNKNOWN][0] as Value;
  }

  private exportedBy(node: js.Statement, name: string): Value[] {
    const { evaluator } = this.scripts;
    const from = (source: js.StringLiteral, key: string): Value =>
      evaluator.member(this.importOf(source.value), key, null);
    if (node.type === 'ExportAllDeclaration') return name === 'default' ? [] : [from(node.source, name)];
    if (name === 'default' && node.type === 'ExportDefaultDeclaration')
      return [evaluator.evaluate(node.declaration, this.scope)];
    if (name === 'default' && node.type === 'ExpressionStatement' && node.expression.type === 'AssignmentExpression')
      return memberName(node.expression.left) === 'exports'
        ? [evaluator.evaluate(node.expression.right, this.scope)]
        : [];
    if (node.type !== 'ExportNamedDeclaration') return [];
    const { declaration, source } = node;
    const declared = declaration?.type === 'VariableDeclaration' ? declaration.declarations : [declaration];
    if (declared.some((each) => each && 'id' in each && each.id?.type === 'Identifier' && each.id.name === name))
      return [this.scope.get(name)];
    return node.specifiers
      .filter(({ exported }) => keyOf({ key: exported }) === name)
      .map((specifier) => {
        if (specifier.type !== 'ExportSpecifier') return source ? this.importOf(source.value) : UNKNOWN;
        return source ? from(source, specifier.local.name) : this.scope.get(specifier.local.name);
      });
  }
}

/** The scripts that one look at a file leads to. Each is read once. */
export class Scripts {
  readonly evaluator = new Evaluator();
  private readonly byPath = new Map<string, Script | null>();

  constructor(
    readonly parser: ScriptParser,
    private readonly files: FileReader,
  ) {}

  add(text: string, path: string): Script {
    const script = new Script(new SourceFile(text, path), this);
    this.byPath.set(joinPaths('', path), script);
    return script;
  }

  open(path: string): Script | null {
    if (!this.byPath.has(path)) {
      const file = this.read(path);
      this.byPath.set(path, file && new Script(file, this));
    }
    return this.byPath.get(path) ?? null;
  }

  read(path: string): SourceFile | null {
    try {
      const content = this.files(path);
      return content === undefined
        ? null
        : new SourceFile(typeof content === 'string' ? content : decodeSource(content).text, path);
    } catch {
      return null;
    }
  }
}

/** The string that a module exports by default. `undefined` if the text is no script, and `null` if it exports none. */
export function exportedString(parser: ScriptParser, text: string): string | null | undefined {
  const script = new Scripts(parser, () => undefined).add(text, 'module.js');
  if (script.tree === null || (script.tree.errors?.length ?? 0) > 0) return undefined;
  const value = script.exported('default');
  return value instanceof Text ? value.string : null;
}
