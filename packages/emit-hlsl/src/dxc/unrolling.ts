/**
 * Where a loop uses a resource, and so does a branch that leaves it, DXC shares one handle between them. If it then
 * unrolls the loop, the branch chooses among several handles, which its validator refuses. Such a loop stays rolled.
 */
import {
  type Block,
  blockExits,
  CALLS,
  EXIT_BREAK,
  EXIT_CONTINUE,
  EXIT_NEXT,
  EXIT_RETURN,
  type FunctionIR,
  type LoopStatement,
  type Program,
  type Statement,
  USES_GLOBAL,
  USES_HANDLE,
  type Variable,
  walk,
} from '@wgslc/wgsl-ir';

type GlobalsOf = ReadonlyMap<FunctionIR, readonly Variable[]>;

const LEAVES = EXIT_BREAK | EXIT_RETURN;

function isResource({ space }: Variable): boolean {
  return space === 'storage' || space === 'handle';
}

function usesResource(block: Block, globalsOf: GlobalsOf): boolean {
  let isUsed = false;
  walk(block, {
    traits: CALLS | USES_GLOBAL | USES_HANDLE,
    expression: (node) => {
      if (node.kind === 'variable') isUsed ||= isResource(node.variable);
      else if (node.kind === 'call') isUsed ||= globalsOf.get(node.callee)?.some(isResource) ?? false;
    },
  });
  return isUsed;
}

function branchesOf(statement: Statement): readonly Block[] {
  if (statement.kind === 'if') return [...statement.branches.map(({ body }) => body), statement.otherwise];
  if (statement.kind === 'switch') return statement.cases.map(({ body }) => body);
  return statement.kind === 'block' ? [statement.body] : [];
}

/** `exits` are the ways out of the block that leave the loop. In a `switch`, `break` is not one. */
function leavesWithResource(block: Block, exits: number, globalsOf: GlobalsOf): boolean {
  return block.some((statement) => {
    if ((statement.exits & exits) === 0) return false;
    const inner = statement.kind === 'switch' ? EXIT_RETURN : exits;
    return branchesOf(statement).some((branch) =>
      blockExits(branch) & (EXIT_NEXT | EXIT_CONTINUE | (LEAVES & ~inner))
        ? leavesWithResource(branch, inner, globalsOf)
        : usesResource(branch, globalsOf),
    );
  });
}

export function mustStayRolled({ body }: LoopStatement, globalsOf: GlobalsOf): boolean {
  return leavesWithResource(body, LEAVES, globalsOf);
}

/**
 * DXC moves a loop's first test to its end. If it then folds that test, as it may a guard's or one that a later test
 * implies, it loses `[loop]` with it. So the functions that reach a rolled loop also keep DXC from sharing handles.
 */
export function findUnrollingRisks({ functions }: Program, rolled: ReadonlySet<Statement>): Set<FunctionIR> {
  const found = new Set<FunctionIR>();
  for (const fn of rolled.size === 0 ? [] : functions) {
    walk(fn.body, {
      traits: 0,
      statement: (node) => rolled.has(node) && found.add(fn),
      expression: (node) => node.kind === 'call' && found.has(node.callee) && found.add(fn),
    });
  }
  return found;
}
