import type { CatalogueEntry } from './entry.ts';

export const SYNTAX_CODES = {
  'invalid-encoding': {
    summary: 'the file is not UTF-8 or UTF-16 text',
    explanation:
      'wgslc reads UTF-8 and UTF-16, with or without a byte order mark. Bytes of a legacy code page such as ' +
      'Windows-1252 are ignored inside comments and refused elsewhere. Save the file as UTF-8.',
  },
  'invalid-character': {
    summary: 'a character that WGSL does not use',
    explanation:
      'Outside comments, WGSL text is made of names, numbers, ASCII punctuation and plain blankspace. Text copied ' +
      'from a web page often holds look-alikes such as a no-break space or a dash. A null character is not allowed ' +
      'even in a comment.',
    example: 'const offset = \u{2212}1.5;',
  },
  'unterminated-comment': {
    summary: 'a block comment is never closed',
    explanation: 'Block comments nest, so each `/*` needs its own `*/`, even one that is inside another comment.',
    example: '/* see shaders/*.wgsl */\nconst size = 4;',
  },
  'invalid-number': {
    summary: 'a number is not written as WGSL allows',
    explanation:
      'An integer is decimal with no leading zero, or hexadecimal after `0x`, and may end in `i` or `u`. A float has ' +
      'a point, an exponent or the suffix `f` or `h`. Suffixes are in lower case.',
    example: 'const mode = 0755;',
  },
  'reserved-name': {
    summary: 'a name is a reserved word or starts with two underscores',
    explanation:
      'WGSL keeps about 150 words for the future, among them `filter`, `target`, `type` and `self`, and every name ' +
      'that starts with `__`. Choose another name.',
    example: 'const target = vec3f(0);',
  },
  'unexpected-token': {
    summary: 'the text does not fit the grammar here',
    explanation:
      'The message says what could come at this place and what came instead. The cause may lie just before it.',
    example: 'const area = 2 * ;',
  },
  'missing-separator': {
    summary: 'a `;` or `,` is missing',
    explanation:
      'A statement or declaration that does not end in a block ends in `;`. The members of a structure are ' +
      'separated by `,`.',
    example: 'const width = 4\nconst height = 3;',
  },
  'unclosed-bracket': {
    summary: 'a `{` or a template list is never closed',
    explanation:
      'Each `{` needs a `}`, and the `<` after a type needs a `>`. Indentation tells wgslc which one lacks it.',
    example: 'fn main() {\n  if true {\n    return;\n}',
  },
  'missing-braces': {
    summary: 'a body is not in braces',
    explanation:
      'The body of `if`, `else`, `for`, `while`, `loop` and each clause of a `switch` is in braces, even when it is ' +
      'a single statement.',
    example: 'fn main() {\n  if (true) return;\n}',
  },
  'mixed-operators': {
    summary: 'two operators need parentheses to say which comes first',
    explanation:
      'WGSL gives no order to `&&` with `||`, to `&`, `|` or `^` with any other binary operator, to a shift with ' +
      'arithmetic or another shift, or to two comparisons. Put one of the operations in parentheses.',
    example: 'const isOdd = 7 & 1 == 1;',
  },
  'invalid-target': {
    summary: 'the left side of an assignment is a value',
    explanation:
      'The target of `=`, `+=`, `++` and the like is built from a name or a call, with `.member`, `[index]`, `*`, ' +
      '`&` and parentheses. It cannot hold a literal or another operator, except inside an index or a call.',
    example: 'fn main() {\n  var x = 1;\n  -x = 2;\n}',
  },
  'empty-struct': {
    summary: 'a structure has no members',
    explanation: 'A structure has at least one member. Add one, or remove the structure.',
    example: 'struct Empty {}',
  },
  'stray-attribute': {
    summary: 'an attribute stands before something that takes none',
    explanation:
      'Attributes belong on functions, parameters, return types, members, module-scope variables, blocks and ' +
      'control flow statements. A `struct`, an `alias`, a directive or a simple statement takes none.',
    example: '@align(16) struct Light {\n  color: vec3f,\n}',
  },
  'misplaced-directive': {
    summary: 'a directive comes after a declaration',
    explanation: '`enable`, `requires` and `diagnostic` directives come first in a module, before any declaration.',
    example: 'const size = 4;\nenable f16;',
  },
  'misplaced-declaration': {
    summary: 'a `let` is outside a function, or an `override` inside one',
    explanation: 'A `let` lives in a function; at module scope write `const`. An `override` lives at module scope.',
    example: 'let gravity = 9.81;',
  },
  'misplaced-statement': {
    summary: '`continuing` or `break if` is out of place',
    explanation:
      '`continuing` can only be the last statement of a `loop`, and `break if` only the last of a `continuing` ' +
      'block. Elsewhere, write `if condition { break; }`.',
    example: 'fn main() {\n  loop {\n    break if true;\n  }\n}',
  },
  'foreign-syntax': {
    summary: 'syntax from another language or an early draft of WGSL',
    explanation:
      'WGSL has no preprocessor, `? :`, casts or `do` loops, it writes types after names, and its attributes start ' +
      'with `@`. The note says how WGSL writes the same thing.',
    example: 'fn main() {\n  float x = 1.0;\n}',
  },
} satisfies Record<string, CatalogueEntry>;
