import type { Polyfill } from './polyfill.ts';

/** The barrier before lets earlier writes land, and the one after keeps later writes from racing with the load. */
export const uniformLoadByBarriers: Polyfill = ({ args: [pointer] }, b) => {
  const [place] = pointer.args;
  b.evaluate(b.builtin('workgroupBarrier'));
  const value = b.let(
    'uniform_value',
    place.type.kind === 'atomic' ? b.builtin('atomicLoad', pointer) : b.value(place),
  );
  b.evaluate(b.builtin('workgroupBarrier'));
  return value;
};
