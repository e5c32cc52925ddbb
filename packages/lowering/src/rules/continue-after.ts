/** For compilers that mishandle a `continue` inside a `switch`. The flag is naga's idea. */

import { type Block, BOOL, type Builder, type Statement } from '@wgslc/wgsl-ir';
import { flagJumps } from '../flag-jumps.ts';

/**
 * Adds what `enclose` makes of a body. Each `continue` in it sets a flag and breaks, and the `continue` comes after.
 * Inner switches must have been lowered, so that such a `break` leaves the right one.
 */
export function addWithContinueAfter(b: Builder, body: Block, enclose: (body: Block) => Statement): void {
  const continues = b.var('continues', BOOL);
  b.add(enclose(flagJumps(b, body, 'continue', continues)));
  b.if(b.value(continues), () => b.jump('continue'));
}
