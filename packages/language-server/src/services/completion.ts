import { type NameSymbol, PREDECLARED_TYPES, TYPE_GENERATORS, WGPU_SCALARS } from '@wgslc/wgsl-checker';
import { rayTracingTypes, scalarOrVector, type Type, type VectorType } from '@wgslc/wgsl-ir';
import { type CheckedText, checkedText } from '../analysis/analyze.ts';
import { type Cursor, cursorAt, symbolsAt } from '../analysis/cursor.ts';
import type { OpenList } from '../analysis/phrase.ts';
import type { Analysis, Completion, Completions, NameKind } from '../types.ts';
import {
  attributesAt,
  attributeWords,
  builtinFunctions,
  enumeration,
  extensions,
  keywords,
  predeclaredTypes,
} from '../vocabulary/predeclared.ts';
import { availableIn, rayTracingFlags, wgpuEnables, wgpuValues } from '../vocabulary/wgpu.ts';
import { declarationKeywords, expressionKeywords, onlyKeywords, statementKeywords } from './completion-keywords.ts';
import { importedCompletions, pathCompletionsAt } from './completion-paths.ts';
import { detailOf, kindOf } from './describe.ts';

const COMPONENT_SETS = ['xyzw', 'rgba'];
const LONGEST_SWIZZLE = 4;

/** The usual swizzles, and each way to go on from the one that is typed. */
function swizzles(vector: VectorType, typed: string): Completion[] {
  const names = COMPONENT_SETS.flatMap((set) => {
    const letters = [...set.slice(0, vector.count)];
    const usual = [...letters, ...letters.map((_, index) => set.slice(0, index + 1))];
    if (![...typed].every((letter) => letters.includes(letter))) return usual;
    return [...usual, typed, ...letters.map((letter) => typed + letter)];
  });
  return [...new Set(names)]
    .filter((name) => name.length > 0 && name.length <= LONGEST_SWIZZLE)
    .map((name) => ({ name, kind: 'member', detail: scalarOrVector(vector.scalar, name.length).name }));
}

function members(type: Type | undefined, typed: string): Completion[] {
  if (type?.kind === 'vector') return swizzles(type, typed);
  if (type?.kind !== 'struct') return [];
  return type.members.map(({ name, type }) => ({ name, kind: 'member', detail: type.name }));
}

function isTypeName({ kind }: NameSymbol): boolean {
  return kind === 'struct' || kind === 'alias';
}

/** The author's names that pass the filter, then those predeclared ones that no declaration hides. */
function inScope(
  checked: CheckedText,
  cursor: Cursor,
  fits: (symbol: NameSymbol) => boolean,
  predeclared: readonly Completion[],
  fitsKind: (kind: NameKind) => boolean = (kind) => kind === 'struct' || kind === 'type',
): Completion[] {
  const symbols = symbolsAt(checked, cursor);
  const own = new Set(symbols.map(({ name }) => name.text));
  const imported = importedCompletions(checked).filter(
    ({ name, kind }) => !own.has(name) && (kind === 'module' || fitsKind(kind)),
  );
  const hidden = new Set([...own, ...imported.map(({ name }) => name)]);
  return [
    ...symbols
      .filter(fits)
      .map((symbol) => ({ name: symbol.name.text, kind: kindOf(symbol), detail: detailOf(checked.code, symbol) })),
    ...imported,
    ...availableIn(checked, predeclared).filter(({ name }) => !hidden.has(name)),
  ];
}

function types(checked: CheckedText, cursor: Cursor): Completion[] {
  return inScope(checked, cursor, isTypeName, predeclaredTypes());
}

/** The listed types, and the author's aliases of them. */
function typesAmong(checked: CheckedText, cursor: Cursor, list: string): Completion[] {
  const names = list.split(' ');
  const allowed = names.map((name) => PREDECLARED_TYPES.get(name) ?? WGPU_SCALARS.get(name));
  const predeclared = predeclaredTypes().filter(({ name }) => names.includes(name));
  return inScope(
    checked,
    cursor,
    (symbol) => isTypeName(symbol) && allowed.includes(symbol.type),
    predeclared,
    (kind) => kind === 'type',
  );
}

/** Only `storage` memory takes an access mode, and it cannot be write-only. */
function accessModes({ args }: OpenList): Completion[] {
  return args[0]?.text === 'storage' ? enumeration('access mode').filter(({ name }) => name.startsWith('read')) : [];
}

function variableAddressSpaces({ surroundings }: Cursor): Completion[] {
  const isLocal = surroundings.owners.length > 0;
  return enumeration('address space').filter(({ name }) => (name === 'function') === isLocal);
}

function hasConstructor({ name }: Completion): boolean {
  if (WGPU_SCALARS.has(name) || rayTracingTypes().get(name)?.isConstructible) return true;
  const kind = (PREDECLARED_TYPES.get(name) ?? TYPE_GENERATORS.get(name))?.kind;
  return kind === 'scalar' || kind === 'vector' || kind === 'matrix' || kind === 'array';
}

function values(checked: CheckedText, cursor: Cursor): Completion[] {
  const isInFunction = cursor.surroundings.owners.length > 0;
  const fits = (symbol: NameSymbol): boolean => {
    if (symbol.kind === 'function') return isInFunction && !symbol.function?.stage;
    return isInFunction || symbol.kind !== 'var';
  };
  const predeclared = [
    ...builtinFunctions(),
    ...wgpuValues(),
    ...predeclaredTypes().filter(hasConstructor),
    ...keywords('true false'),
  ];
  return inScope(checked, cursor, fits, predeclared, (kind) => isInFunction || (kind !== 'function' && kind !== 'var'));
}

function templateArgument(checked: CheckedText, cursor: Cursor, list: OpenList): Completion[] {
  const { owner, args } = list;
  const position = args.length - 1;
  const generator = TYPE_GENERATORS.get(owner?.text ?? '');
  if (owner?.text === 'var')
    return position === 0 ? availableIn(checked, variableAddressSpaces(cursor)) : accessModes(list);
  const flags = rayTracingFlags(owner?.text ?? '');
  if (flags !== null) return availableIn(checked, flags);
  switch (generator?.kind) {
    case undefined:
      return types(checked, cursor);
    case 'ptr':
      if (position === 0) return availableIn(checked, enumeration('address space'));
      return position === 1 ? types(checked, cursor) : accessModes(list);
    case 'array':
      return position === 0 ? types(checked, cursor) : values(checked, cursor);
    case 'buffer':
      return values(checked, cursor);
    case 'texture':
      if (generator.shape.textureClass !== 'storage') return typesAmong(checked, cursor, 'f32 i32 u32');
      return availableIn(checked, enumeration(position === 0 ? 'texel format' : 'access mode'));
    case 'atomic':
      return typesAmong(checked, cursor, `i32 u32 vec2u i64 u64${checked.findings.dialect === 'wgpu' ? ' f32' : ''}`);
    case 'matrix':
      return typesAmong(checked, cursor, 'f32 f16 f64');
    case 'vector':
      return typesAmong(checked, cursor, 'f32 f16 i32 u32 bool i64 u64 f64');
  }
}

function itemsAt(checked: CheckedText, cursor: Cursor): Completion[] {
  const { slot, word } = cursor;
  switch (slot.kind) {
    case 'nothing':
      return [];
    case 'member':
      return members(checked.findings.typeAccessedAt(slot.baseEnd), word.text);
    case 'attribute':
      return availableIn(checked, attributesAt(cursor));
    case 'attribute-word':
      return availableIn(checked, attributeWords(slot.list, cursor.phrase));
    case 'enable':
      return [...extensions(slot.kind), ...(checked.findings.dialect === 'standard' ? [] : wgpuEnables())];
    case 'requires':
      return extensions(slot.kind);
    case 'template-argument':
      return templateArgument(checked, cursor, slot.list);
    case 'type':
      return types(checked, cursor);
    case 'expression':
      return onlyKeywords(cursor) ?? [...values(checked, cursor), ...expressionKeywords(cursor)];
    case 'statement':
      return [...values(checked, cursor), ...statementKeywords(cursor)];
    case 'clause':
      return keywords('case default');
    case 'declaration':
      return declarationKeywords(checked, cursor);
  }
}

/** The words that may stand at an offset. */
export function completionsAt(analysis: Analysis, offset: number): Completions {
  const checked = checkedText(analysis);
  const inPath = pathCompletionsAt(checked, offset);
  const inCode = checked.offsetInCode(offset);
  if (inPath !== null || inCode === null)
    return inPath ?? { start: offset, end: offset, items: [], isIncomplete: false };
  const cursor = cursorAt(checked, inCode);
  const { word, slot } = cursor;
  const shift = offset - inCode;
  return {
    start: word.start + shift,
    end: word.end + shift,
    items: itemsAt(checked, cursor),
    isIncomplete: slot.kind === 'member',
  };
}
