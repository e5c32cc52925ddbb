import { describe, expect, test } from 'vitest';
import * as ir from '../src/index.ts';
import { programOf } from './support.ts';

const bodyOf = (statements) =>
  programOf(`var<private> p: i32; fn g(n: i32) -> bool { p++; return n > 0; }
    fn f(n: i32) -> i32 { var x = n; ${statements} return x; }
    @fragment fn main() { f(1); }`).functions.find(({ name }) => name === 'f').body;

const textOf = (body) => {
  const g = new Set();
  ir.walk(body, { traits: ir.CALLS, expression: (node) => node.kind === 'call' && g.add(node.callee) });
  return ir.printProgram({
    entryPoints: [],
    functions: [...g, { name: 'f', parameters: [], returnType: ir.VOID, body }],
  });
};

class SevenToEight extends ir.Rewriter {
  expression(node) {
    return node.kind === 'constant' && node.value === 7 ? ir.makeConstant(node.type, 8, node) : super.expression(node);
  }
}

describe.each([
  'let a = n + 7;',
  'var a = 7;',
  'var a: i32; x = 7;',
  'var a: array<i32, 9>; a[7] = 1;',
  'g(7);',
  'if n > 0 { return 7; }',
  'if n > 7 { x = 1; }',
  'if n > 0 { x = 1; } else { x = 7; }',
  'if n > 0 { x = 1; } else if g(7) { x = 2; }',
  'switch n + 7 { default { x = 1; } }',
  'switch n { case 1 { x = 1; } default { x = 7; } }',
  'for (var i = 7; i < n; i++) { x++; }',
  'for (var i = 0; i < 7; i++) { x++; }',
  'for (var i = 0; i < n; i += 7) { x++; }',
  'while x < n { x += 7; }',
  'loop { x++; continuing { break if x > 7; } }',
  '{ let a = n; x = 7; }',
])('in `%s`', (statements) => {
  test('a rewriter reaches the constant, and shares the rest', () => {
    const body = bodyOf(statements);
    const rewritten = new SevenToEight().block(body);
    expect(textOf(rewritten)).toBe(textOf(body).replace('7i', '8i'));
    expect(rewritten.filter((statement) => !body.includes(statement))).toHaveLength(1);
    expect(new SevenToEight().block(rewritten)).toBe(rewritten);
  });

  test('a walk reaches it once', () => {
    const values = [];
    ir.walk(bodyOf(statements), {
      traits: 0,
      expression: (node) => node.kind === 'constant' && values.push(node.value),
    });
    expect(values.filter((value) => value === 7)).toHaveLength(1);
  });
});

test('what lacks the traits asked for is passed over', () => {
  const body = bodyOf('x = n + 1; x = n + p;');
  const expected = ['store', 'binary', 'load', 'variable'];
  const rewritten = [];
  class Watching extends ir.Rewriter {
    traits = ir.USES_GLOBAL;
    statement(statement, out) {
      rewritten.push(statement.kind);
      super.statement(statement, out);
    }
    expression(node) {
      rewritten.push(node.kind);
      return super.expression(node);
    }
  }
  new Watching().block(body);
  expect(rewritten).toEqual(expected);

  const walked = [];
  const note = ({ kind }) => walked.push(kind);
  ir.walk(body, { traits: ir.USES_GLOBAL, statement: note, expression: note });
  expect(walked).toEqual(expected);
});

test('what follows a statement that no longer falls through is dropped', () => {
  class TakingBranches extends ir.Rewriter {
    statement(statement, out) {
      out.push(...(statement.kind === 'if' ? statement.branches[0].body : [statement]));
    }
  }
  const body = new TakingBranches().block(bodyOf('if n > 0 { return 1; } x = 2;'));
  expect(body.map(({ kind }) => kind)).toEqual(['var', 'return']);
});

test('a compound assignment still loads from the node that it stores to', () => {
  const [, , store] = new SevenToEight().block(bodyOf('var a: array<i32, 9>; a[7] += 1;'));
  expect(store.target.index.value).toBe(8);
  expect(store.value.left.operand).toBe(store.target);
});
