import type { Random } from '../execution/random.ts';
import { arrayOf, BOOL, contains, F32, I32, matrixOf, scalarCount, shaped, structOf, type Type, U32 } from './types.ts';

const MOST_SCALARS = 20;

/** The composite types of one program. They are few, so that its variables and functions share them. */
export class TypePool {
  readonly composites: Type[] = [];
  readonly uniform: Type;

  constructor(
    private readonly random: Random,
    private readonly hasFloats = false,
  ) {
    // The uniform buffer keeps to the strict layout rules, which need no language extension.
    const inner = this.addStruct(() => this.numbers(), 16);
    const element = random.pick([inner, shaped(I32, 4), shaped(U32, 3)]);
    const members = [this.numbers(), arrayOf(element, 2), inner, this.numbers()];
    this.uniform = this.addStruct(() => random.pick(members), 16);

    for (let count = random.between(2, 5); count > 0; count--) {
      if (random.chance(0.5)) this.addStruct(() => this.within(MOST_SCALARS / 2));
      else this.composites.push(arrayOf(this.within(MOST_SCALARS / 3), random.between(1, 4)));
    }
  }

  /** A scalar or a vector of integers. */
  integers(): Type {
    return shaped(this.random.pick([I32, U32]), this.random.pick([1, 1, 1, 2, 3, 4]));
  }

  /** Integers, or in a pool with floats perhaps a scalar, a vector or a matrix of those. */
  numbers(): Type {
    const { random } = this;
    if (!this.hasFloats || random.chance(0.6)) return this.integers();
    return random.chance(0.4)
      ? matrixOf(random.between(2, 3), random.between(2, 3))
      : shaped(F32, random.between(1, 4));
  }

  any(): Type {
    return this.within(Number.POSITIVE_INFINITY);
  }

  hostShareable(): Type {
    return this.random.pick([this.numbers(), ...this.composites.filter((type) => !contains(type, BOOL))]);
  }

  private within(mostScalars: number): Type {
    const { random } = this;
    const fitting = this.composites.filter((type) => scalarCount(type) <= mostScalars);
    if (fitting.length > 0 && random.chance(0.35)) return random.pick(fitting);
    return random.chance(0.12) ? shaped(BOOL, random.between(1, 4)) : this.numbers();
  }

  private addStruct(member: () => Type, leastAlign?: number): Type {
    const members = Array.from({ length: this.random.between(1, 3) }, member);
    const struct = structOf(`S${this.composites.length}`, members, this.random, leastAlign);
    this.composites.push(struct);
    return struct;
  }
}
