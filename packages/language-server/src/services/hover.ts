import type { NameSymbol } from '@wgslc/wgsl-checker';
import { describeOverload, holds, INVALID, isEnableExtension, type Type } from '@wgslc/wgsl-ir';
import { type ast, tokenize } from '@wgslc/wgsl-parser';
import { type CheckedText, checkedText } from '../analysis/analyze.ts';
import { type Cursor, cursorAt } from '../analysis/cursor.ts';
import { docComment } from '../analysis/doc-comments.ts';
import type { MemberMeaning, Occurrence } from '../analysis/occurrences.ts';
import type { Analysis, Completion, Hover } from '../types.ts';
import { FUNCTION_SUMMARIES } from '../vocabulary/function-summaries.ts';
import {
  allEnumerants,
  attributes,
  attributeWords,
  builtinNamed,
  extensions,
  overloadsOf,
} from '../vocabulary/predeclared.ts';
import { wgpuValues } from '../vocabulary/wgpu.ts';
import { detailOf, excerpt, typed, typeText, valueText } from './describe.ts';
import { occurrenceAt } from './navigation.ts';

type Content = Pick<Hover, 'code' | 'paragraphs'>;

const MOST_MEMBERS_SHOWN = 32;

function hasKnownLayout(type: Type): boolean {
  return !holds(type, (part) => part === INVALID);
}

/** For example "size 48, alignment 16, stride 16". `size` and `align` are a member's own, with its attributes. */
function measures(type: Type, { size, align }: Pick<Type, 'size' | 'align'> = type): string {
  const sizes = { creation: `size ${size}`, pipeline: 'size set by an override', runtime: 'size set by the buffer' };
  const stride = type.kind === 'array' || type.kind === 'matrix' ? `, stride ${type.stride}` : '';
  return `${sizes[type.footprint]}, alignment ${align}${stride}`;
}

function layoutOf(type: Type): string[] {
  const isInMemory = (type.isConstructible || type.isHostShareable || type.hasArray) && !type.isAbstract;
  return isInMemory && hasKnownLayout(type) ? [`In bytes: ${measures(type)}.`] : [];
}

function attributesText(text: string, declaration: NameSymbol['declaration'] | null): string {
  if (declaration === null || !('attributes' in declaration)) return '';
  return declaration.attributes.map((attribute) => `${excerpt(text, attribute)} `).join('');
}

function structText(text: string, { name, declaration, type }: NameSymbol): string {
  const { members } = declaration as ast.StructDeclaration;
  const lines = members.slice(0, MOST_MEMBERS_SHOWN).map((member, index) => {
    const memberType = type.kind === 'struct' ? type.members[index].type : undefined;
    return `  ${attributesText(text, member)}${typed(member.name.text, typeText(text, memberType, member.type))},`;
  });
  if (members.length > lines.length) lines.push(`  // and ${members.length - lines.length} more`);
  return [`struct ${name.text} {`, ...lines, '}'].join('\n');
}

function declarationText(text: string, symbol: NameSymbol): string {
  const { kind, name, declaration, expression } = symbol;
  const detail = detailOf(text, symbol);
  if (kind === 'struct') return structText(text, symbol);
  if (kind === 'alias') return `alias ${name.text} = ${detail}`;
  if (kind === 'function') return `fn ${name.text}${detail}`;
  if (kind === 'parameter') return typed(name.text, detail);
  const { templateArgs } = declaration as ast.VariableDeclaration;
  const memory = templateArgs === null ? '' : `<${templateArgs.map((word) => excerpt(text, word)).join(', ')}>`;
  const value = valueText(expression?.kind === 'override' ? expression.override.initializer : expression);
  return `${kind}${memory} ${typed(name.text, detail)}${value}`;
}

function describeSymbol(checked: CheckedText, symbol: NameSymbol): Content {
  const { kind, declaration, type } = symbol;
  const isShared = symbol.expression?.kind === 'variable' && symbol.expression.variable.kind === 'global';
  return {
    code: attributesText(checked.code, declaration) + declarationText(checked.code, symbol),
    paragraphs: [
      ...docComment(checked, declaration),
      ...(kind === 'struct' || kind === 'alias' || isShared ? layoutOf(type) : []),
    ],
  };
}

/** The expression `base.name` whose name starts at an offset. */
function accessAt({ findings }: CheckedText, start: number): ReturnType<typeof findings.expressionOf> {
  const access = findings.accesses().find(({ member }) => member.start === start);
  return access && findings.expressionOf(access);
}

function describeMember(checked: CheckedText, name: ast.Name, { declaration, layout }: MemberMeaning): Content {
  const type = typeText(checked.code, layout?.member.type, declaration?.type ?? null);
  const value = valueText(accessAt(checked, name.start));
  const code = `${attributesText(checked.code, declaration)}${typed(name.text, type)}${value}`;
  if (declaration === null) return { code, paragraphs: [] };
  const paragraphs = docComment(checked, declaration);
  if (layout !== null && hasKnownLayout(layout.struct)) {
    const { struct, member } = layout;
    paragraphs.push(`In \`${struct.name}\`, in bytes: offset ${member.offset}, ${measures(member.type, member)}.`);
  }
  return { code, paragraphs };
}

function describeFunction({ findings }: CheckedText, { text, start }: ast.Name, overloads: string[]): Content {
  const call = findings.callAt(start);
  const result = call && findings.expressionOf(call);
  const chosen = result?.kind === 'builtin' ? describeOverload(result.overload, findings.dialect) : null;
  const { stages, needs } = builtinNamed(text) ?? {};
  const paragraphs = [FUNCTION_SUMMARIES[text]];
  if (result !== undefined && result.type.kind !== 'void')
    paragraphs.push(`Here it gives \`${result.type.name}${valueText(result)}\`.`);
  if (stages !== undefined) paragraphs.push(`Only ${stages.join(' and ')} shaders can call it.`);
  if (needs !== undefined && isEnableExtension(needs)) paragraphs.push(`It needs \`enable ${needs};\`.`);
  const ordered = chosen === null ? overloads : [chosen, ...overloads.filter((overload) => overload !== chosen)];
  return { code: ordered.map((overload) => `fn ${overload}`).join('\n'), paragraphs };
}

function describeWord(items: readonly Completion[], word: string): Content | null {
  const item = items.find(({ name }) => name === word);
  if (item === undefined) return null;
  const code = item.kind === 'attribute' ? (item.detail as string) : typed(word, item.detail ?? '');
  return { code, paragraphs: item.documentation === undefined ? [] : [item.documentation] };
}

function describePredeclared(checked: CheckedText, name: ast.Name): Content | null {
  const overloads = overloadsOf(name.text, checked.findings.dialect);
  if (overloads !== null) return describeFunction(checked, name, overloads);
  const { findings } = checked;
  const call = findings.callAt(name.start);
  const type = findings.typeNamedAt(name.start) ?? (call && findings.expressionOf(call)?.type);
  return type === undefined
    ? describeWord([...allEnumerants(), ...wgpuValues()], name.text)
    : { code: type.name, paragraphs: layoutOf(type) };
}

function describeName(checked: CheckedText, occurrence: Occurrence): Content | null {
  const { meaning } = occurrence;
  if (meaning.kind === 'symbol') return describeSymbol(checked, meaning.symbol);
  if (meaning.kind === 'member') return describeMember(checked, occurrence, meaning);
  return describePredeclared(checked, occurrence);
}

/** A word that no declaration can give a meaning: a swizzle, an attribute, a built-in value or an extension. */
function describeContextWord(checked: CheckedText, { slot, word }: Cursor): Content | null {
  if (slot.kind === 'attribute') return describeWord(attributes(), word.text);
  if (slot.kind === 'attribute-word') return describeWord(attributeWords(slot.list), word.text);
  if (slot.kind === 'enable' || slot.kind === 'requires') return describeWord(extensions(slot.kind), word.text);
  const swizzle = slot.kind === 'member' ? accessAt(checked, word.start) : undefined;
  return swizzle ? { code: typed(word.text, swizzle.type.name) + valueText(swizzle), paragraphs: [] } : null;
}

function describeImport(checked: CheckedText, offset: number): Hover | null {
  for (const { last, name, item } of checked.imports) {
    const word = [last, name].find(({ start, end }) => start <= offset && offset <= end);
    if (word === undefined || item === null) continue;
    const { file, start, end } = item.declaration;
    const paragraphs = docComment({ code: file.text, tokenized: tokenize(file.text, true) }, { start, end });
    return { start: word.start, end: word.end, code: item.header, paragraphs };
  }
  return null;
}

function hoverInCode(checked: CheckedText, offset: number): Hover | null {
  const occurrence = occurrenceAt(checked, offset);
  const cursor = occurrence === undefined ? cursorAt(checked, offset) : null;
  const { start, end } = occurrence ?? (cursor as Cursor).word;
  const content = occurrence ? describeName(checked, occurrence) : describeContextWord(checked, cursor as Cursor);
  return content && { start, end, ...content };
}

/** What there is to say of the word at an offset. */
export function hoverAt(analysis: Analysis, offset: number): Hover | null {
  const checked = checkedText(analysis);
  const inCode = checked.offsetInCode(offset);
  const hover = inCode === null ? null : (describeImport(checked, inCode) ?? hoverInCode(checked, inCode));
  const span = hover && checked.spanInText(hover);
  return hover && span && { ...hover, ...span };
}
