import { type NameSymbol, PREDECLARED_TYPES } from '@wgslc/wgsl-checker';
import { type Builtin, INVALID, rankOverloads, type Type } from '@wgslc/wgsl-ir';
import type { SourceToken } from '@wgslc/wgsl-parser';
import { type CheckedText, checkedText } from '../analysis/analyze.ts';
import { type Cursor, cursorAt, symbolsAt } from '../analysis/cursor.ts';
import { docComment } from '../analysis/doc-comments.ts';
import { touching } from '../analysis/occurrences.ts';
import type { OpenList } from '../analysis/phrase.ts';
import type { Analysis, Signature, SignatureHelp, Span } from '../types.ts';
import { constructorForms, takes } from '../vocabulary/constructors.ts';
import { FUNCTION_SUMMARIES } from '../vocabulary/function-summaries.ts';
import { attributes, builtinNamed, overloadsOf } from '../vocabulary/predeclared.ts';
import { functionType } from './describe.ts';

interface Callee {
  readonly labels: readonly string[];
  readonly documentation?: string;
  /** The index of the label that fits best. Absent: the first with enough parameters. */
  readonly best?: number;
}

/** Finds the parameters between the first parentheses of a label. */
function toSignature(label: string): Signature {
  const parameters: Span[] = [];
  let start = label.indexOf('(') + 1;
  let depth = 0;
  for (let index = start; start > 0 && index < label.length && depth >= 0; index++) {
    const character = label[index];
    if (character === '(' || character === '<') depth++;
    else if (character === ')' || character === '>') depth--;
    if (index > start && (depth < 0 || (depth === 0 && character === ','))) {
      parameters.push({ start, end: index });
      start = index + ', '.length;
    }
  }
  return { label, parameters };
}

/** The type of each argument so far. It is `INVALID` where that is not known, as for one that is yet to be typed. */
function argumentTypes({ findings }: CheckedText, { owner, args }: OpenList): Type[] {
  const call = findings.callAt((owner as SourceToken).start);
  const types = (call?.args ?? []).map((argument) => findings.expressionOf(argument)?.type ?? INVALID);
  while (types.length < args.length) types.push(INVALID);
  return types;
}

function constructorCallee(name: string, type: Type | undefined, given: readonly Type[]): Callee {
  const forms = constructorForms(name, type);
  const best = forms.findIndex((form) => takes(form, given));
  return { labels: forms.map(({ parameters }) => `${name}(${parameters})`), best: best < 0 ? undefined : best };
}

function authorsCallee(checked: CheckedText, symbol: NameSymbol, given: readonly Type[]): Callee | null {
  const { kind, name, type, declaration } = symbol;
  const documentation = docComment(checked, declaration).join('\n\n') || undefined;
  if (kind === 'function') return { labels: [name.text + functionType(checked.code, symbol)], documentation };
  return kind === 'struct' || kind === 'alias' ? { ...constructorCallee(name.text, type, given), documentation } : null;
}

function bestOverload(builtin: Builtin, given: readonly Type[], count: number): number {
  const ranked = rankOverloads(builtin, given);
  return builtin.overloads.indexOf(ranked.find(({ parameters }) => parameters.length >= count) ?? ranked[0]);
}

function calleeOf(checked: CheckedText, cursor: Cursor, list: OpenList): Callee | null {
  const { kind, owner, args } = list;
  const name = owner as SourceToken;
  if (kind === 'attribute') {
    const attribute = attributes().find((candidate) => candidate.name === name.text);
    return attribute ? { labels: [attribute.detail as string], documentation: attribute.documentation } : null;
  }
  const given = argumentTypes(checked, list);
  const meaning = touching(checked.occurrences, name.start)?.meaning;
  const symbol =
    meaning?.kind === 'symbol'
      ? meaning.symbol
      : symbolsAt(checked, cursor).find((candidate) => candidate.name.text === name.text);
  if (symbol !== undefined) return authorsCallee(checked, symbol, given);
  const labels = overloadsOf(name.text, checked.findings.dialect);
  if (labels === null) {
    const type = checked.findings.typeNamedAt(name.start) ?? PREDECLARED_TYPES.get(name.text);
    return constructorCallee(name.text, type, given);
  }
  const builtin = builtinNamed(name.text);
  const best = builtin && bestOverload(builtin, given, args.length);
  return { labels, documentation: FUNCTION_SUMMARIES[name.text], best };
}

/** The signatures of the innermost call or attribute that is open at an offset. */
export function signatureHelpAt(analysis: Analysis, offset: number): SignatureHelp | null {
  const checked = checkedText(analysis);
  const inCode = checked.offsetInCode(offset);
  if (inCode === null) return null;
  const cursor = cursorAt(checked, inCode);
  const list = cursor.phrase.lists.findLast(({ kind }) => kind === 'call' || kind === 'attribute');
  const callee = list && calleeOf(checked, cursor, list);
  if (!callee || callee.labels.length === 0) return null;
  const signatures = callee.labels.map(toSignature);
  const position = list.args.length - 1;
  const firstLongEnough = signatures.findIndex(({ parameters }) => parameters.length > position);
  const activeSignature = callee.best ?? Math.max(0, firstLongEnough);
  const activeParameter = signatures[activeSignature].label.endsWith('…)') ? 0 : position;
  return { signatures, activeSignature, activeParameter, documentation: callee.documentation };
}
