/** The graph of WGSL's uniformity analysis. An edge from A to B says that A is uniform only if B is. */
import type { Span } from '@wgslc/source';

/** Why a node matters, for the chain of notes in a diagnostic. `subject` is a name where the role has one. */
export type Role =
  'condition' | 'assigned' | 'mutable-memory' | 'stage-input' | 'varying-result' | 'written-by-call' | 'none';

export class GraphNode {
  readonly edges: GraphNode[] = [];
  readonly role: Role;
  readonly at: Span | null;
  readonly subject: string;
  /** The search that last reached this node, and the node that it came from. */
  visitedBy = 0;
  cameFrom: GraphNode | null = null;

  constructor(role: Role = 'none', at: Span | null = null, subject = '') {
    this.role = role;
    this.at = at;
    this.subject = subject;
  }

  dependOn(other: GraphNode): void {
    const { edges } = this;
    if (edges.length === 0 || edges[edges.length - 1] !== other) edges.push(other);
  }

  /** Whether the node stands for a value that may differ between invocations. */
  get isSource(): boolean {
    return (
      this.role === 'mutable-memory' ||
      this.role === 'stage-input' ||
      this.role === 'varying-result' ||
      this.role === 'written-by-call'
    );
  }
}

/** Visits, breadth first, what `start` reaches and search number `search` has not. */
export function explore(start: GraphNode, search: number): GraphNode[] {
  if (start.visitedBy === search) return [];
  start.visitedBy = search;
  start.cameFrom = null;
  const reached = [start];
  for (const node of reached) {
    for (const next of node.edges) {
      if (next.visitedBy === search) continue;
      next.visitedBy = search;
      next.cameFrom = node;
      reached.push(next);
    }
  }
  return reached;
}

/** The way by which the last search reached a node, from its start. */
export function pathTo(node: GraphNode): GraphNode[] {
  const path: GraphNode[] = [];
  for (let step: GraphNode | null = node; step !== null; step = step.cameFrom) path.push(step);
  return path.reverse();
}
