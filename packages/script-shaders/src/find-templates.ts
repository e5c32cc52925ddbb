/** Finds the expressions of a script that are shaders. */
import type * as js from '@babel/types';
import { hasShaderTag, placeOf } from './evaluate.ts';
import type { Scope } from './scope.ts';
import type { Script, Scripts } from './scripts.ts';
import { childrenOf, isFunction, keyOf, memberName } from './syntax.ts';
import { STAGE, TemplateShader } from './template-shader.ts';
import { Text, UNKNOWN } from './values.ts';

const MARK = /\/\*\s*wgsl\s*\*\/\s*$/i;

/** A quick test that needs no parse. */
export function mayHoldShaders(text: string): boolean {
  return /wgsl\s*(?:\*\/|`)|createShaderModule/i.test(text) || STAGE.test(text);
}

/** The `code` that a call of `createShaderModule` is given. */
function codeOf(node: js.Node): js.Node | undefined {
  if (node.type !== 'CallExpression' || memberName(node.callee) !== 'createShaderModule') return undefined;
  const [descriptor] = node.arguments;
  const properties = descriptor?.type === 'ObjectExpression' ? descriptor.properties : [];
  return properties.flatMap((each) => (each.type === 'ObjectProperty' && keyOf(each) === 'code' ? each.value : []))[0];
}

class Search {
  readonly found: TemplateShader[] = [];

  constructor(
    private readonly script: Script,
    private readonly scripts: Scripts,
  ) {}

  /** `sum` is the outermost `a + b` of which the node is an operand. */
  visit(node: js.Node, outer: Scope, sum: js.Node | null): void {
    const scope = node.type === 'Program' ? outer : this.scopeIn(node, outer);
    const code = codeOf(node);
    if (code !== undefined) this.add(code, scope, true);
    const isMarked = this.isMarked(node);
    if (isMarked || (node.type === 'TemplateLiteral' && node.quasis.some(({ value }) => STAGE.test(value.raw))))
      this.add(sum ?? node, scope, isMarked);
    const innerSum = node.type === 'BinaryExpression' && node.operator === '+' ? (sum ?? node) : null;
    // What another tag makes of its template is not known.
    const children = node.type === 'TaggedTemplateExpression' ? node.quasi.expressions : childrenOf(node);
    for (const child of children) this.visit(child, scope, innerSum);
  }

  private isMarked(node: js.Node): boolean {
    if (node.type === 'TaggedTemplateExpression') return hasShaderTag(node);
    const start = node.start as number;
    return node.type === 'TemplateLiteral' && MARK.test(this.script.file.text.slice(Math.max(0, start - 100), start));
  }

  private scopeIn(node: js.Node, outer: Scope): Scope {
    const parameters = isFunction(node) ? node.params : node.type === 'CatchClause' && node.param ? [node.param] : [];
    const declares = /Block|^For|^SwitchCase$/.test(node.type);
    if (parameters.length === 0 && !declares) return outer;
    const scope = outer.inner().declare(declares ? childrenOf(node) : []);
    for (const parameter of parameters) scope.bind(parameter, () => UNKNOWN);
    return scope;
  }

  private add(node: js.Node, scope: Scope, isVouchedFor: boolean): void {
    const value = this.scripts.evaluator.evaluate(node, scope);
    if (value instanceof Text) this.found.push(new TemplateShader(value, placeOf(node, scope), isVouchedFor));
  }
}

/** One that is a part of another is left out, as it is checked with that. */
export function findTemplates(scripts: Scripts, text: string, path: string): TemplateShader[] {
  if (!mayHoldShaders(text)) return [];
  const script = scripts.add(text, path);
  const search = new Search(script, scripts);
  if (script.tree !== null) search.visit(script.tree.program, script.scope, null);
  const kept: TemplateShader[] = [];
  const bestFirst = (first: TemplateShader, second: TemplateShader): number =>
    Number(second.isWhole) - Number(first.isWhole) || second.source.text.length - first.source.text.length;
  const covers = (whole: TemplateShader, part: TemplateShader): boolean =>
    part.ownOffsets.every((offset) => whole.offsetOf(offset) >= 0);
  for (const shader of search.found.sort(bestFirst))
    if (shader.ownOffsets.length > 0 && !kept.some((other) => covers(other, shader))) kept.push(shader);
  return kept.sort((first, second) => first.at.start - second.at.start);
}
