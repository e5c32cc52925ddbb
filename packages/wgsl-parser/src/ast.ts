/**
 * The syntax tree. It mirrors the text, so the formatter and the language server can work from it, and nothing
 * changes it once it is built. Where the text is broken the parser keeps what it can and leaves a `missing`
 * expression or an empty name; it has then reported the fault, and later stages stay silent about those nodes.
 */
import type { Span } from '@wgslc/source';
import type { WeslSyntax } from './wesl-ast.ts';

/** A declared name, a member or a context-dependent name. Its text is empty where the source lacks it. */
export interface Name extends Span {
  readonly text: string;
}

export type UnaryOperator = '-' | '!' | '~' | '*' | '&';
export type AssignableOperator = '+' | '-' | '*' | '/' | '%' | '&' | '|' | '^' | '<<' | '>>';
export type BinaryOperator = AssignableOperator | '<' | '>' | '<=' | '>=' | '==' | '!=' | '&&' | '||';

export interface BoolLiteral extends Span {
  readonly kind: 'bool';
  readonly value: boolean;
}

/** The checker reads the value from `text`, which is the whole token with its suffix. */
export interface NumberLiteral extends Span {
  readonly kind: 'int' | 'float';
  readonly text: string;
}

/**
 * A use of a name: a value, a type, a function or an enumerant. The span covers the template list too.
 * Until the module is linked, the name may be a path such as `super::light::shade`.
 */
export interface Identifier extends Span {
  readonly kind: 'identifier';
  readonly name: string;
  readonly templateArgs: readonly Expression[] | null;
}

export interface Call extends Span {
  readonly kind: 'call';
  readonly callee: Identifier;
  readonly args: readonly Expression[];
}

export interface Parenthesized extends Span {
  readonly kind: 'parenthesized';
  readonly inner: Expression;
}

export interface Unary extends Span {
  readonly kind: 'unary';
  readonly operator: UnaryOperator;
  readonly operand: Expression;
}

/** Chains lean left and may be of any length, so walk `left` in a loop rather than by recursion. */
export interface Binary extends Span {
  readonly kind: 'binary';
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Index extends Span {
  readonly kind: 'index';
  readonly base: Expression;
  readonly index: Expression;
}

/** A structure member or a swizzle. */
export interface Member extends Span {
  readonly kind: 'member';
  readonly base: Expression;
  readonly member: Name;
}

export interface Missing extends Span {
  readonly kind: 'missing';
  /** An expression that stray text follows, such as the `a` of `a ? b : c`. It is kept for the language server. */
  readonly partial?: Expression;
}

export type Expression =
  BoolLiteral | NumberLiteral | Identifier | Call | Parenthesized | Unary | Binary | Index | Member | Missing;

export type TypeSpecifier = Identifier | Missing;

export interface DiagnosticControl extends Span {
  readonly severity: Name;
  /** One name, or two for a rule written `a.b`. */
  readonly rule: readonly Name[];
}

/**
 * Any `@name` or `@name(…)`. The checker knows which names exist and what they take: the context-dependent names
 * of `@builtin` and `@interpolate` arrive as identifiers. `@diagnostic` has a `control` in place of `args`.
 */
export interface Attribute extends Span {
  readonly name: Name;
  /** `null` when there are no parentheses. */
  readonly args: readonly Expression[] | null;
  readonly control: DiagnosticControl | null;
}

/** The span of a node with attributes starts at the first of them. */
interface Attributed extends Span {
  readonly attributes: readonly Attribute[];
}

/** At module scope or in a function. The span leaves out the `;`, as for every statement. */
export interface VariableDeclaration extends Attributed {
  readonly kind: 'var' | 'let' | 'const' | 'override';
  /** The address space and access mode of `var<…>`. */
  readonly templateArgs: readonly Expression[] | null;
  readonly name: Name;
  readonly type: TypeSpecifier | null;
  readonly initializer: Expression | null;
}

export interface ConstAssert extends Span {
  readonly kind: 'const-assert';
  readonly condition: Expression;
}

export interface Block extends Attributed {
  readonly kind: 'block';
  /** Empty statements are dropped. */
  readonly statements: readonly Statement[];
}

export interface Assignment extends Span {
  readonly kind: 'assignment';
  /** `null` for the phony `_`. */
  readonly target: Expression | null;
  /** `+` for `+=` and so on; `null` for a plain `=`. */
  readonly operator: AssignableOperator | null;
  readonly value: Expression;
}

export interface Increment extends Span {
  readonly kind: 'increment';
  readonly target: Expression;
  readonly operator: '++' | '--';
}

export interface CallStatement extends Span {
  readonly kind: 'call-statement';
  readonly call: Call;
}

/** Stands for a broken statement. What could be read of it is kept for the language server. */
export interface BrokenStatement extends Span {
  readonly kind: 'broken';
  readonly expression: Expression | null;
}

export interface IfClause extends Span {
  readonly condition: Expression;
  readonly body: Block;
}

export interface If extends Attributed {
  readonly kind: 'if';
  /** The `if` and each `else if`. */
  readonly clauses: readonly IfClause[];
  readonly otherwise: Block | null;
}

export interface DefaultSelector extends Span {
  readonly kind: 'default';
}

export interface SwitchClause extends Span {
  readonly selectors: readonly (Expression | DefaultSelector)[];
  readonly body: Block;
}

export interface Switch extends Attributed {
  readonly kind: 'switch';
  readonly selector: Expression;
  readonly bodyAttributes: readonly Attribute[];
  readonly clauses: readonly SwitchClause[];
}

export interface Continuing extends Span {
  /** Its span covers the `break if` too. */
  readonly body: Block;
  readonly breakIf: BreakIf | null;
}

export interface BreakIf extends Span {
  readonly condition: Expression;
}

export interface Loop extends Attributed {
  readonly kind: 'loop';
  /** Its span covers the `continuing` statement too. */
  readonly body: Block;
  readonly continuing: Continuing | null;
}

export interface For extends Attributed {
  readonly kind: 'for';
  readonly initializer: Statement | null;
  readonly condition: Expression | null;
  readonly update: Statement | null;
  readonly body: Block;
}

export interface While extends Attributed {
  readonly kind: 'while';
  readonly condition: Expression;
  readonly body: Block;
}

export interface Return extends Span {
  readonly kind: 'return';
  readonly value: Expression | null;
}

export interface Jump extends Span {
  readonly kind: 'break' | 'continue' | 'discard';
}

export type Statement =
  | VariableDeclaration
  | ConstAssert
  | Block
  | Assignment
  | Increment
  | CallStatement
  | BrokenStatement
  | If
  | Switch
  | Loop
  | For
  | While
  | Return
  | Jump;

/** A structure member or a function parameter. */
export interface TypedName extends Attributed {
  readonly name: Name;
  readonly type: TypeSpecifier;
}

export interface StructDeclaration extends Span {
  readonly kind: 'struct';
  readonly name: Name;
  readonly members: readonly TypedName[];
  /** A syntax error lies inside, so members may be lost. */
  readonly isBroken: boolean;
  /** After linking: it has members, but conditions remove them all. */
  readonly isEmptied?: boolean;
}

export interface AliasDeclaration extends Span {
  readonly kind: 'alias';
  readonly name: Name;
  readonly type: TypeSpecifier;
}

export interface FunctionDeclaration extends Attributed {
  readonly kind: 'function';
  readonly name: Name;
  readonly parameters: readonly TypedName[];
  readonly returnAttributes: readonly Attribute[];
  readonly returnType: TypeSpecifier | null;
  readonly body: Block;
  /** Where the first syntax error inside lies. Parameters or statements may then be lost. */
  readonly broken: 'header' | 'body' | null;
}

export type Declaration =
  VariableDeclaration | ConstAssert | StructDeclaration | AliasDeclaration | FunctionDeclaration;

export interface ExtensionDirective extends Span {
  readonly kind: 'enable' | 'requires';
  readonly names: readonly Name[];
}

export interface DiagnosticDirective extends Span {
  readonly kind: 'diagnostic';
  readonly control: DiagnosticControl;
}

export type Directive = ExtensionDirective | DiagnosticDirective;

export interface TranslationUnit {
  readonly directives: readonly Directive[];
  readonly declarations: readonly Declaration[];
  /** For each declaration, every identifier used inside it, in source order. Dependency order starts from these. */
  readonly identifiers: readonly (readonly Identifier[])[];
  /** Names that text skipped after a syntax error may have declared. Their uses are not reported as unknown. */
  readonly skippedNames: ReadonlySet<string>;
  /** Absent from a unit that was not read from one text. */
  readonly tokenCount?: number;
  /** Present if the text uses WESL. Such a unit must be linked before it is checked. */
  readonly wesl?: WeslSyntax;
  /** After linking: uses that cannot see the declaration of their name, because it comes from another module. */
  readonly unbound?: ReadonlySet<Identifier>;
}
