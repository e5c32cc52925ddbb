import { WordAccess } from '@wgslc/lowering';
import { type ArrayType, type Builder, EMPTY_BLOCK, type Expression, I32, makeLoop, rootOf, U32 } from '@wgslc/wgsl-ir';
import { CHANGES_MEMORY, COMPARE_AND_SWAP } from './memory.ts';

/** Any storage buffer may need words in GLSL, so this one also has atomics and runtime-sized arrays. */
export class GlslWordAccess extends WordAccess {
  override operate(
    b: Builder,
    call: Expression,
    buffer: Expression,
    offset: Expression,
    rest: Expression[],
  ): Expression {
    const name = call.kind === 'builtin' ? call.overload.builtin.name : call.kind === 'intrinsic' ? call.name : '';
    if (name === 'arrayLength') {
      const { stride } = call.args[0].args[0].type as ArrayType;
      return b.binary(b.binary(super.operate(b, call, buffer, offset, rest), '-', offset), '/', stride);
    }
    if (!name.startsWith('atomic')) return super.operate(b, call, buffer, offset, rest);
    const variable = rootOf(buffer);
    const traits = call.traits & CHANGES_MEMORY;
    const onWord = (at: Expression, operands: Expression[], operation = name): Expression =>
      b.intrinsic(
        U32,
        operation,
        [b.address(this.wordAt(b, buffer, at)), ...operands.map((each) => b.convert(each, U32))],
        traits,
      );
    if (call.type !== I32) return onWord(offset, rest);
    // A conversion around a call that writes must be a function of its own.
    const args = rest.length === 1 ? { offset, value: rest[0] } : { offset, expected: rest[0], value: rest[1] };
    return b.helper(
      `${name}_${variable.name}#${b.keyOf(variable)}_${traits}`,
      args as Record<string, Expression>,
      (at, ...operands) => {
        if (name !== 'atomicMin' && name !== 'atomicMax') return b.convert(b.let('found', onWord(at, operands)), I32);
        // These two depend on the sign, which a word does not have.
        const expected = b.var('expected', I32);
        const body = b.block(() => {
          const wanted = b.builtin(name === 'atomicMin' ? 'min' : 'max', b.value(expected), operands[0]);
          const found = b.convert(b.let('found', onWord(at, [b.value(expected), wanted], COMPARE_AND_SWAP)), I32);
          b.if(b.binary(found, '==', b.value(expected)), () => b.jump('break'));
          b.store(expected, found);
        });
        b.add(
          makeLoop({ initializer: EMPTY_BLOCK, condition: null, body, continuing: EMPTY_BLOCK, breakIf: null }, b.at),
        );
        return b.value(expected);
      },
    );
  }
}
