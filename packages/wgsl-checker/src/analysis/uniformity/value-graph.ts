/** The uniformity rules for expressions and calls. */

import {
  argumentNamed,
  type BuiltinCall,
  CALLS,
  type Call,
  COLLECTIVE,
  type Expression,
  type FunctionIR,
  type LoopStatement,
  mapList,
  RUNTIME,
  rootOf,
  type TextureType,
  type Variable,
} from '@wgslc/wgsl-ir';
import type { DiagnosticFilters } from '../../declarations/diagnostic-filters.ts';
import { GraphNode } from './graph.ts';
import type { Demand, Dependence, Input, Requirement, Summary, UniformityScope } from './summary.ts';
import type { ExtraEdge } from './tint-loops.ts';
import { VariableValues } from './variable-values.ts';

export interface AnalysisSettings {
  readonly scope: UniformityScope;
  /** The kinds of built-in call whose demands hold at this scope. */
  readonly collectives: ReadonlySet<Requirement['collective']>;
  readonly filters: DiagnosticFilters;
  readonly summaries: ReadonlyMap<FunctionIR, Summary>;
  /** `null` for the specification's analysis. With these it is Tint's, and its errors are told as warnings. */
  readonly extraEdges: ReadonlyMap<LoopStatement, ExtraEdge> | null;
}

export class ValueGraph {
  readonly demands: Demand[] = [];
  /** The values of local variables, and of what local pointer parameters point to. */
  readonly contents = new VariableValues();
  /** The values of `let`s and parameters. For a pointer this is where it points. */
  readonly named = new Map<Variable, GraphNode>();
  readonly settings: AnalysisSettings;

  constructor(settings: AnalysisSettings) {
    this.settings = settings;
  }

  /** Makes `into` depend on the control flow and on all that the expression's value depends on. */
  evaluate(expression: Expression, control: GraphNode, into: GraphNode): GraphNode {
    into.dependOn(control);
    this.collect(expression, control, into);
    return into;
  }

  private collect(expression: Expression, control: GraphNode, into: GraphNode): void {
    if ((expression.traits & RUNTIME) === 0) return;
    switch (expression.kind) {
      case 'variable': {
        const value = this.named.get(expression.variable);
        if (value !== undefined) into.dependOn(value);
        return;
      }
      case 'load':
        this.collect(expression.operand, control, into);
        this.collectContents(expression.operand, into);
        return;
      case 'call':
        this.collectCall(expression, control, into);
        return;
      case 'builtin':
        this.collectBuiltin(expression, control, into);
        return;
      case 'binary':
        if (
          (expression.operator === '&&' || expression.operator === '||') &&
          expression.right.traits & (COLLECTIVE | CALLS)
        ) {
          const left = this.evaluate(expression.left, control, new GraphNode('condition', expression.left));
          this.evaluate(expression.right, left, into);
          return;
        }
        break;
      default:
        break;
    }
    for (const operand of expression.args) this.collect(operand, control, into);
  }

  private collectContents(place: Expression, into: GraphNode): void {
    const root = rootOf(place);
    if (root.space === 'function') into.dependOn(this.contents.get(root));
    else if (root.access !== 'read') into.dependOn(new GraphNode('mutable-memory', place, root.name));
  }

  private collectBuiltin(call: BuiltinCall, control: GraphNode, into: GraphNode): void {
    const { name, collective, uniformParameter, varies } = call.overload.builtin;
    const uniformArgument = uniformParameter === undefined ? null : argumentNamed(call, uniformParameter);
    const argumentNode = uniformArgument && this.evaluate(uniformArgument, control, new GraphNode());
    for (const argument of call.args) if (argument !== uniformArgument) this.collect(argument, control, into);
    if (argumentNode !== null && collective !== 'barrier') into.dependOn(argumentNode);

    const readsMutableTexture = name === 'textureLoad' && (call.args[0].type as TextureType).access !== 'read';
    if (
      readsMutableTexture ||
      varies === 'by-invocation' ||
      (varies === 'by-subgroup' && this.settings.scope === 'workgroup')
    ) {
      into.dependOn(new GraphNode('varying-result', call, name));
    }
    if (collective === undefined || !this.settings.collectives.has(collective)) return;
    const severity = this.settings.filters.severityOfCall(call.start);
    if (severity === 'off') return;
    const requirement: Requirement = { severity, builtin: name, collective, parameter: null, at: call, via: null };
    this.demands.push({ node: control, requirement });
    if (argumentNode !== null) {
      this.demands.push({
        node: argumentNode,
        requirement: { ...requirement, parameter: uniformParameter as string, at: uniformArgument as Expression },
      });
    }
  }

  private collectCall(call: Call, control: GraphNode, into: GraphNode): void {
    const { callee, args } = call;
    const summary = this.settings.summaries.get(callee) as Summary;
    const values = mapList(args, (argument) => this.evaluate(argument, control, new GraphNode()));
    // Contents are read now, before the call's own writes are applied.
    const contents = mapList(args, (argument) =>
      argument.kind === 'address' ? this.contents.get(rootOf(argument)) : undefined,
    );
    const nodeOf = ({ position, isContents }: Input): GraphNode =>
      isContents ? (contents[position] as GraphNode) : values[position];
    const through = (requirement: Requirement, parameter: string | null, at: Expression): Requirement => ({
      ...requirement,
      via: { callee: callee.name, parameter, at, inner: requirement.via },
    });
    const connect = (node: GraphNode, { varies, inputs }: Dependence, source: () => GraphNode): void => {
      if (varies) node.dependOn(source());
      for (const input of inputs) node.dependOn(nodeOf(input));
    };

    if (summary.callSiteDemand !== null)
      this.demands.push({ node: control, requirement: through(summary.callSiteDemand, null, call) });
    for (const { input, requirement } of summary.inputDemands) {
      const { position } = input;
      this.demands.push({
        node: nodeOf(input),
        requirement: through(requirement, callee.parameters[position].name, args[position]),
      });
    }
    connect(into, summary.result, () => new GraphNode('varying-result', call, callee.name));
    for (const [position, dependence] of summary.writtenContents) {
      const place = args[position].args[0];
      const root = rootOf(place);
      const written = new GraphNode('assigned', call, root.name);
      written.dependOn(values[position]);
      if (place.kind !== 'variable') written.dependOn(this.contents.get(root));
      connect(written, dependence, () => new GraphNode('written-by-call', call, callee.name));
      this.contents.assign(root, written);
    }
  }
}
