/** Recognizes habits from GLSL, HLSL, C and earlier drafts of WGSL at the place where parsing failed. */
import { type Note, quote } from '@wgslc/source';
import { type Fault, fault, replacing } from '../fault.ts';
import { PROJECT_ADVICE } from '../lexer/invalid-text.ts';
import { has, T, type Token, Trait } from '../lexer/tokens.ts';
import { onSameLine, spanOf } from './lines.ts';

/** What the parser wanted when it failed, where that changes the advice. */
export type Expectation = 'declaration' | 'statement' | 'typed-name' | 'expression' | 'other';

export interface Failure {
  readonly text: string;
  readonly expecting: Expectation;
  /** The first token of the statement, member or declaration. */
  readonly first: Token;
  /** The token at a distance from the one that did not fit. */
  peek(distance: number): Token;
}

const RESOURCE_ADVICE = 'declare a structure, then `@group(0) @binding(0) var<uniform> name: Type;`';
const STAGE_ADVICE = 'a stage takes its inputs as parameters and returns its outputs, each with a `@location(…)`';
const CONSTANT_ADVICE = 'write `const name = value;`, or `var<private> name: Type;` at module scope for a variable';
const WORKGROUP_ADVICE = 'write `var<workgroup> name: Type;` at module scope';
const MODULE_ADVICE = `write \`import package::file::name;\`. ${PROJECT_ADVICE}`;

/** Advice for words that start a statement or a declaration in other languages. */
const FOREIGN_WORDS: ReadonlyMap<string, string> = new Map([
  ['do', 'write `loop { … continuing { break if !condition; } }`'],
  ['fallthrough', 'list several selectors in one clause, as in `case 1, 2 { … }`'],
  ['goto', 'use `break`, `continue` or `return`'],
  ['typedef', 'write `alias Name = Type;`'],
  ['using', 'write `alias Name = Type;`'],
  ['class', 'write `struct Name { member: Type }`'],
  ['enum', 'declare a `const` for each value'],
  ['import', MODULE_ADVICE],
  ['use', MODULE_ADVICE],
  ['precision', 'precision belongs to the type: `f32` or `f16`'],
  ['layout', 'write attributes such as `@location(0)` or `@group(0) @binding(0)`'],
  ['uniform', RESOURCE_ADVICE],
  ['cbuffer', RESOURCE_ADVICE],
  ['in', STAGE_ADVICE],
  ['out', STAGE_ADVICE],
  ['varying', STAGE_ADVICE],
  ['attribute', STAGE_ADVICE],
  ['static', CONSTANT_ADVICE],
  ['constexpr', CONSTANT_ADVICE],
  ['shared', WORKGROUP_ADVICE],
  ['groupshared', WORKGROUP_ADVICE],
]);

const RENAMED_KEYWORDS: ReadonlyMap<string, string> = new Map([
  ['type', 'alias'],
  ['elseif', 'else if'],
  ['elif', 'else if'],
  ['static_assert', 'const_assert'],
  ['function', 'fn'],
  ['func', 'fn'],
  ['fun', 'fn'],
  ['def', 'fn'],
]);

function wgslType(foreign: string): string {
  const scalars = { float: 'f32', double: 'f32', half: 'f16', int: 'i32', uint: 'u32' };
  if (Object.hasOwn(scalars, foreign)) return scalars[foreign as keyof typeof scalars];
  return foreign
    .replace(/^([iu]?)vec([234])$/, (_, prefix, size) => `vec${size}${prefix || 'f'}`)
    .replace(/^(float|half|int|uint)([234])$/, (_, scalar, size) => `vec${size}${scalar[0]}`)
    .replace(/^(?:mat|float)([234])x([234])$/, 'mat$1x$2f')
    .replace(/^mat([234])$/, 'mat$1x$1f');
}

function foreign(at: Token, message: string, advice: string | Note): Fault {
  return fault('foreign-syntax', spanOf(at), message, typeof advice === 'string' ? { message: advice } : advice);
}

function foreignKeyword({ first, expecting }: Failure): Fault | null {
  if (expecting !== 'declaration' && expecting !== 'statement') return null;
  const message = `\`${first.image}\` is not a keyword of WGSL`;
  const renamed = RENAMED_KEYWORDS.get(first.image);
  if (renamed !== undefined) return foreign(first, message, replacing(spanOf(first), renamed, `write \`${renamed}\``));
  const advice = FOREIGN_WORDS.get(first.image);
  return advice === undefined ? null : foreign(first, message, advice);
}

/** `float x`, `const float x`, `void main()` and `let mut x`. */
function typeBeforeName({ text, expecting, first, peek }: Failure): Fault | null {
  if (expecting === 'expression') return null;
  const distance = expecting === 'declaration' ? 0 : -1;
  const [before, type, name, after] = [-1, 0, 1, 2].map((step) => peek(distance + step));
  if (!has(name, Trait.word) || !onSameLine(text, type, name)) return null;
  const message = 'WGSL writes the type after the name';
  if (type.tokenType === T.TemplateEnd && expecting === 'statement') {
    return foreign(first, message, `write ${quote(`var ${name.image}: ${text.slice(first.startOffset, type.end)}`)}`);
  }
  if (!has(type, Trait.word)) return null;

  const both = { start: type.startOffset, end: name.end };
  const rewrite = (mended: string) =>
    fault('foreign-syntax', both, message, replacing(both, mended, `write ${quote(mended)}`));
  const typedName = `${name.image}: ${wgslType(type.image)}`;
  if (expecting === 'typed-name') {
    if (!['in', 'out', 'inout'].includes(type.image) || !has(after, Trait.word)) {
      // In `color vec4f` the name does come first, and only the colon is missing.
      return /^([fiu](16|32)|bool|vec\d[fhiu]|mat\dx\d[fh])$/.test(name.image) || after.tokenType === T.TemplateStart
        ? null
        : rewrite(typedName);
    }
    return foreign(
      type,
      `WGSL has no \`${type.image}\` parameters`,
      'write `name: Type`, or pass a pointer to change it',
    );
  }
  if (has(before, Trait.variableKeyword)) {
    return wgslType(type.image) === type.image ? null : rewrite(typedName);
  }
  if (type !== first) return null;
  if (after.tokenType === T.LeftParen && expecting === 'declaration') {
    const result = type.image === 'void' ? '' : ` -> ${wgslType(type.image)}`;
    const advice = `write ${quote(`fn ${name.image}(…)${result}`)}`;
    return fault('foreign-syntax', both, 'a function starts with `fn` in WGSL', { message: advice });
  }
  const keyword = expecting === 'declaration' ? 'var<private>' : 'var';
  if (after.tokenType === T.LeftBracket) {
    return foreign(type, message, `write ${quote(`${keyword} ${name.image}: array<${wgslType(type.image)}, …>`)}`);
  }
  return [T.Equal, T.Semicolon, T.Comma].includes(after.tokenType) ? rewrite(`${keyword} ${typedName}`) : null;
}

function foreignPunctuation({ text, expecting, first, peek }: Failure): Fault | null {
  const found = peek(0);
  const previous = peek(-1);
  const type = found.tokenType;
  if (type === T.PlusPlus || (expecting === 'expression' && previous.tokenType === T.MinusMinus)) {
    const operator = type === T.PlusPlus ? found : previous;
    const advice = `write \`i${operator.image};\` as a statement of its own`;
    return foreign(operator, `\`${operator.image}\` is not an expression in WGSL`, advice);
  }
  if (expecting === 'expression' && type === T.Plus) {
    return foreign(found, 'WGSL has no unary `+`', replacing(spanOf(found), '', 'remove it'));
  }
  if (
    expecting === 'expression' &&
    (type === T.LeftBracket || (type === T.LeftBrace && previous.tokenType === T.Equal))
  ) {
    return foreign(found, 'WGSL has no initializer lists', 'call the type, as in `array(1, 2, 3)` or `Light(a, b)`');
  }
  if (type === T.LeftBracket && expecting === 'declaration') {
    return foreign(found, 'an attribute starts with `@` in WGSL', 'write, for example, `@compute @workgroup_size(64)`');
  }
  if (type === T.LeftBracket && has(previous, Trait.word) && onSameLine(text, previous, found)) {
    return foreign(found, 'WGSL does not declare an array with `[…]`', 'write its type as `array<f32, 4>`');
  }
  if (type === T.Arrow && first.tokenType !== T.Fn && first.tokenType !== T.At && has(previous, Trait.word)) {
    return foreign(found, 'WGSL has no `->` operator', replacing(spanOf(found), '.', '`.` works on a pointer too'));
  }
  if (found.image === 'as') return foreign(found, 'WGSL has no `as`', 'convert with a call, as in `f32(x)`');
  const isCast = previous.tokenType === T.RightParen && peek(-3).tokenType === T.LeftParen;
  const castType = wgslType(peek(-2).image);
  if (isCast && /^([fiu](16|32)|vec\d[fhiu])$/.test(castType) && has(found, Trait.word | Trait.literal)) {
    return foreign(peek(-2), 'WGSL has no `(type)` casts', `convert with a call, as in \`${castType}(x)\``);
  }
  if (type === T.LeftParen && has(previous, Trait.word) && peek(-2).tokenType === T.Dot) {
    if (!onSameLine(text, peek(-2), previous)) return null;
    return foreign(previous, 'WGSL has no methods', 'pass the value to a function, as in `length(v)`');
  }
  return null;
}

export function habitFault(failure: Failure): Fault | null {
  return foreignKeyword(failure) ?? typeBeforeName(failure) ?? foreignPunctuation(failure);
}

export function oldAttributeFault(token: Token): Fault {
  const modern = token.image
    .slice(2, -2)
    .replace(/stage\s*\(\s*(\w+)\s*\)/, '$1')
    .match(/\w+(\s*\([^)]*\))?/g)
    ?.flatMap((attribute) => (attribute === 'block' ? [] : [`@${attribute}`]))
    .join(' ');
  const advice = modern ? `write ${quote(modern)}` : 'remove it';
  return foreign(token, 'attributes are no longer written `[[…]]`', replacing(spanOf(token), modern ?? '', advice));
}
