/** Parses JSON with comments and trailing commas, and keeps the span of every key and value. */
import { inFile, type Reporter, type SourceFile, type Span } from '@wgslc/source';
// The package's default build loads its parts in a way that bundlers cannot follow.
import { type JSONVisitor, printParseErrorCode, visit } from 'jsonc-parser/lib/esm/main.js';
import { quote } from '../wording.ts';

/** A layout is 7 levels deep at most. The bound keeps the parser, which recurses, on the stack. */
const DEEPEST_NESTING = 64;

const SYNTAX_MESSAGES: Readonly<Record<string, string>> = {
  InvalidSymbol: 'this is not JSON: keys and strings stand in double quotes',
  InvalidNumberFormat: 'this is not a JSON number',
  PropertyNameExpected: 'expected a key in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected `:` after the key',
  CommaExpected: 'expected `,` before this',
  CloseBraceExpected: 'expected `}`',
  CloseBracketExpected: 'expected `]`',
  EndOfFileExpected: 'expected the end of the file',
  UnexpectedEndOfComment: 'this comment is never closed',
  UnexpectedEndOfString: 'this string is never closed',
  UnexpectedEndOfNumber: 'this number is unfinished',
  InvalidUnicode: 'a `\\u` in this string lacks its four hexadecimal digits',
  InvalidEscapeCharacter: 'this string has an escape that JSON does not know',
  InvalidCharacter: 'this string holds a control character',
};

export interface JsonNode {
  readonly start: number;
  end: number;
  readonly key: Span | null;
  readonly value: unknown;
  readonly children: Map<string | number, JsonNode> | null;
}

export interface JsonDocument {
  readonly file: SourceFile;
  readonly root: JsonNode;
}

/** Ends the parse at the first fault: what a parser makes of the rest only misleads. */
class JsonFault extends Error {
  readonly at: Span;
  readonly earlier: Span | null;

  constructor(message: string, at: Span, earlier: Span | null = null) {
    super(message);
    this.at = at;
    this.earlier = earlier;
  }
}

function spanAt(offset: number, length: number): Span {
  return { start: offset, end: offset + length };
}

function buildTree(text: string): JsonNode {
  const open: JsonNode[] = [];
  let root: JsonNode | undefined;
  let key = { name: '', span: spanAt(0, 0) };

  function add(value: unknown, offset: number, length: number, children: JsonNode['children'] = null): void {
    const parent = open.at(-1);
    const isProperty = parent !== undefined && !Array.isArray(parent.value);
    const node = { ...spanAt(offset, length), key: isProperty ? key.span : null, value, children };
    if (parent?.children) {
      const slot = isProperty ? key.name : parent.children.size;
      parent.children.set(slot, node);
      (parent.value as Record<string | number, unknown>)[slot] = value;
    }
    root ??= node;
    if (children !== null && open.push(node) > DEEPEST_NESTING) {
      throw new JsonFault(`the text nests more than ${DEEPEST_NESTING} levels deep`, node);
    }
  }

  function close(offset: number, length: number): void {
    (open.pop() as JsonNode).end = offset + length;
  }

  const visitor: JSONVisitor = {
    // Without a prototype, `__proto__` is a key like any other.
    onObjectBegin: (offset, length) => add(Object.create(null), offset, length, new Map()),
    onArrayBegin: (offset, length) => add([], offset, length, new Map()),
    onObjectEnd: close,
    onArrayEnd: close,
    onLiteralValue: (value, offset, length) => add(value, offset, length),
    onObjectProperty: (name, offset, length) => {
      key = { name, span: spanAt(offset, length) };
      const earlier = open.at(-1)?.children?.get(name);
      if (earlier !== undefined) throw new JsonFault(`the key ${quote(name)} is given twice`, key.span, earlier.key);
    },
    onError: (code, offset, length) => {
      throw new JsonFault(SYNTAX_MESSAGES[printParseErrorCode(code)] ?? 'this is not JSON', spanAt(offset, length));
    },
  };
  visit(text, visitor, { allowTrailingComma: true });
  return root as JsonNode;
}

export function parseJson(file: SourceFile, reporter: Reporter): JsonDocument | null {
  try {
    // A space in place of the byte order mark keeps every offset.
    return { file, root: buildTree(file.text.replace(/^\uFEFF/, ' ')) };
  } catch (error) {
    if (!(error instanceof JsonFault)) throw error;
    const notes = error.earlier === null ? [] : [{ message: 'the first is here', at: inFile(file, error.earlier) }];
    reporter.error('layout-syntax', inFile(file, error.at), error.message, notes);
    return null;
  }
}
