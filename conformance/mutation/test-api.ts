/** The part of Vitest that the core's tests use, with its own matchers. It only collects the tests. */
import {
  ASYMMETRIC_MATCHERS_OBJECT,
  chai,
  GLOBAL_EXPECT,
  JestAsymmetricMatchers,
  JestChaiExpect,
  JestExtend,
} from '@vitest/expect';

export type Test = () => unknown;

type Body = (...args: unknown[]) => unknown;

for (const plugin of [JestExtend, JestChaiExpect, JestAsymmetricMatchers]) chai.use(plugin);

const expect = Object.assign(
  (value: unknown) => chai.expect(value),
  chai.expect,
  Reflect.get(globalThis, ASYMMETRIC_MATCHERS_OBJECT),
);
Reflect.set(globalThis, GLOBAL_EXPECT, expect);

function withEach(declare: (body: Test) => unknown): object {
  const each = (rows: readonly unknown[]) => (_name: string, body: Body) => {
    const spreads = rows.every(Array.isArray);
    for (const row of rows) declare(() => (spreads ? body(...(row as unknown[])) : body(row)));
  };
  return Object.assign((_name: string, body: Test) => declare(body), { each });
}

export function collectingInto(tests: Test[]): object {
  return { expect, describe: withEach((body) => body()), test: withEach((body) => tests.push(body)) };
}
