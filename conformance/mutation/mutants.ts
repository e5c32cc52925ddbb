/** Finds the small faults that could be planted in a source file, and builds chosen ones in behind switches. */
import ts from 'typescript';

export type MutantKind = 'condition' | 'operator' | 'statement' | 'number' | 'boolean' | 'string' | 'method';

/** Puts text at a position, in place of `length` characters. */
interface Edit {
  readonly position: number;
  readonly length?: number;
  readonly text: string;
}

export interface Mutant {
  readonly file: string;
  readonly line: number;
  readonly kind: MutantKind;
  readonly description: string;
  /** The stretch of source that it wraps. */
  readonly start: number;
  readonly end: number;
  /** What opens and closes the wrapping, and any change in between. `switches.ts` has what they call. */
  edits(id: number): readonly [Edit, Edit, ...Edit[]];
}

const SWITCHES = 'globalThis.mutantSwitches';
const LONGEST_QUOTE = 70;

const OPERATOR_SWAPS: Readonly<Record<string, readonly string[]>> = {
  '+': ['-'],
  '-': ['+'],
  '*': ['/'],
  '/': ['*'],
  '%': ['*'],
  '**': ['*'],
  '<': ['<=', '>='],
  '<=': ['<', '>'],
  '>': ['>=', '<='],
  '>=': ['>', '<'],
  '===': ['!=='],
  '!==': ['==='],
  '&': ['|'],
  '|': ['&'],
  '<<': ['>>'],
  '>>': ['<<'],
  '>>>': ['>>'],
};

const METHOD_SWAPS: Readonly<Record<string, string>> = {
  some: 'every',
  every: 'some',
  min: 'max',
  max: 'min',
  floor: 'ceil',
  ceil: 'floor',
  startsWith: 'endsWith',
  endsWith: 'startsWith',
};

function isLogical(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && ['&&', '||'].includes(node.operatorToken.getText());
}

/** The values that a test may be stuck at. Each side of `&&` and `||` is also made not to matter. */
function stuckValues(node: ts.Node): boolean[] {
  const { parent } = node;
  if (isLogical(parent) && node !== parent.operatorToken) return [parent.operatorToken.getText() === '&&'];
  if (ts.isIfStatement(parent) && parent.expression === node) return [true, false];
  if (ts.isConditionalExpression(parent) && parent.condition === node) return [true, false];
  if (ts.isWhileStatement(parent) && parent.expression === node) return [false];
  return ts.isForStatement(parent) && parent.condition === node ? [false] : [];
}

function isRemovable(node: ts.Node): boolean {
  if (ts.isExpressionStatement(node)) return !node.getText().startsWith('super(');
  return ts.isContinueStatement(node) || (ts.isReturnStatement(node) && node.expression === undefined);
}

function isString(node: ts.Node): boolean {
  const isName = 'name' in node.parent && node.parent.name === node;
  return (ts.isStringLiteralLike(node) || ts.isTemplateExpression(node)) && !isName;
}

function mutantsOfNode(node: ts.Node, file: string): Mutant[] {
  const [start, end] = [node.getStart(), node.getEnd()];
  const line = node.getSourceFile().getLineAndCharacterOfPosition(start).line + 1;
  const found: Mutant[] = [];
  const add = (kind: MutantKind, change: string, open: string, close: string, ...inner: Edit[]): void => {
    const quote = node.getText().replace(/\s+/g, ' ').slice(0, LONGEST_QUOTE);
    const edits: Mutant['edits'] = (id) => [
      { position: start, text: open.replace('@', `${SWITCHES}.`).replace('#', String(id)) },
      { position: end, text: close },
      ...inner,
    ];
    found.push({ file, line, kind, description: `${quote} ${change}`, start, end, edits });
  };
  const replace = (kind: MutantKind, value: string): void => add(kind, `→ ${value}`, '@replace(#, ', `, ${value})`);

  for (const value of stuckValues(node)) add('condition', `→ ${value}`, '@stick(#, ', `, ${value})`);
  if (isRemovable(node)) add('statement', 'is removed', '{ if (!@isOn(#)) ', ' }');
  if (ts.isNumericLiteral(node) && !('name' in node.parent && node.parent.name === node))
    replace('number', String(Number(node.text) + 1));
  if (node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword)
    replace('boolean', String(node.kind === ts.SyntaxKind.FalseKeyword));
  if (isString(node)) replace('string', node.getText().length === 2 ? "'mutant'" : "''");
  if (ts.isBinaryExpression(node)) {
    const operator = node.operatorToken.getText();
    const comma = { position: node.operatorToken.getStart(), length: operator.length, text: ',' };
    for (const other of OPERATOR_SWAPS[operator] ?? [])
      add('operator', `with ${other} for ${operator}`, '@operate(#, ', `, '${operator}', '${other}')`, comma);
  }
  if (ts.isPropertyAccessExpression(node) && ts.isCallExpression(node.parent) && node.parent.expression === node) {
    const { text } = node.name;
    if (Object.hasOwn(METHOD_SWAPS, text) && node.questionDotToken === undefined) {
      const name = { position: node.expression.getEnd(), length: end - node.expression.getEnd(), text: '' };
      // In `a?.b.some(…)` the wrapping ends the optional chain, so the call must take it up again.
      const close = `, '${text}', '${METHOD_SWAPS[text]}')${ts.isOptionalChain(node) ? '?.' : ''}`;
      add('method', `→ ${METHOD_SWAPS[text]}`, '@method(#, ', close, name);
    }
  }
  return found;
}

export function mutantsOf(file: string, text: string): Mutant[] {
  const mutants: Mutant[] = [];
  const visit = (node: ts.Node): void => {
    const isErased = ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node);
    if (isErased || ts.isImportDeclaration(node) || ts.isExportDeclaration(node) || ts.isInterfaceDeclaration(node))
      return;
    mutants.push(...mutantsOfNode(node, file));
    ts.forEachChild(node, visit);
  };
  ts.forEachChild(ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true), visit);
  return mutants;
}

/** Two mutants that change the text of the same node cannot be built in together. */
export function clash(first: Mutant, second: Mutant): boolean {
  const isSameNode = first.file === second.file && first.start === second.start && first.end === second.end;
  return isSameNode && first.kind === 'operator' && second.kind === 'operator';
}

/** `mutants` are by their ids, and in the order in which `mutantsOf` gave them, which is outermost first. */
export function buildIn(text: string, mutants: ReadonlyMap<number, Mutant>): string {
  const all = [...mutants].map(([id, mutant]) => mutant.edits(id));
  const closings = all.map(([, close]) => close).reverse();
  const openings = all.map(([open]) => open);
  // The sort is stable, so at one position the inner wrappings close first, and the outer ones open first.
  const edits = [...closings, ...openings, ...all.flatMap((each) => each.slice(2))].sort(
    (first, second) => first.position - second.position,
  );
  let result = '';
  let copied = 0;
  for (const { position, length = 0, text: inserted } of edits) {
    result += text.slice(copied, position) + inserted;
    copied = position + length;
  }
  return result + text.slice(copied);
}
