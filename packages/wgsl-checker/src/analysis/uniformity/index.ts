/** WGSL's uniformity analysis. Each function is analysed once, callees first, and leaves a summary for its callers. */

import { BUILTIN_VALUES, COLLECTIVE, type FunctionIR, fallsThrough, type Stage, type Variable } from '@wgslc/wgsl-ir';
import type { Context } from '../../context.ts';
import type { FunctionInfo } from '../../names/symbol.ts';
import { ControlGraph } from './control-graph.ts';
import { reportFailure, warnOfTintFailure } from './explain.ts';
import { explore, GraphNode, pathTo } from './graph.ts';
import { hasDemandAtRisk } from './straight-line.ts';
import type { Dependence, Input, Requirement, Summary, UniformityScope } from './summary.ts';
import { type AnalysisSettings, ValueGraph } from './value-graph.ts';

const SEVERITY_ORDER = { error: 0, warning: 1, info: 2 };

/** A structure is uniform only if all its members are. */
function isUniformInput({ type, io }: Variable, stage: Stage, scope: UniformityScope): boolean {
  const attributes = type.kind === 'struct' ? type.members.map((member) => member.io) : [io];
  return attributes.every((each) => {
    const uniformIn = each?.builtin ? BUILTIN_VALUES[each.builtin].uniformIn : undefined;
    if (stage !== 'compute') return uniformIn !== undefined && scope === 'subgroup';
    return uniformIn === 'workgroup' || uniformIn === scope;
  });
}

class FunctionAnalysis {
  private readonly context: Context;
  private readonly info: FunctionInfo;
  private readonly values: ValueGraph;
  private readonly start = new GraphNode();
  private readonly inputs = new Map<GraphNode, Input>();
  private searches = 0;

  constructor(context: Context, info: FunctionInfo, settings: AnalysisSettings) {
    this.context = context;
    this.info = info;
    this.values = new ValueGraph(settings);
    for (const [position, parameter] of info.ir.parameters.entries()) {
      const varies = info.stage !== null && !isUniformInput(parameter, info.stage, settings.scope);
      const value = varies ? new GraphNode('stage-input', parameter, parameter.name) : this.input(position, false);
      this.values.named.set(parameter, value);
      if (parameter.kind === 'pointer' && parameter.space === 'function')
        this.values.contents.declare(parameter, this.input(position, true));
    }
  }

  run(): Summary {
    const { body, parameters } = this.info.ir;
    const control = new ControlGraph(this.values);
    control.block(body, this.start);
    if (fallsThrough(body)) control.exit.arrive();
    control.exit.proceed();
    const writtenContents = new Map<number, Dependence>();
    for (const [position, parameter] of parameters.entries()) {
      if (parameter.kind !== 'pointer' || parameter.space !== 'function') continue;
      writtenContents.set(position, this.dependence(this.values.contents.get(parameter)));
    }
    const { callSiteDemand, inputDemands } = this.checkDemands();
    return { callSiteDemand, inputDemands, result: this.dependence(control.result), writtenContents };
  }

  private report(requirement: Requirement, path: readonly GraphNode[]): void {
    const { reporter } = this.context;
    if (this.values.settings.extraEdges === null)
      reportFailure(reporter, requirement, path, this.context.dialect === 'wgpu');
    else if (requirement.severity === 'error') warnOfTintFailure(reporter, requirement, path);
  }

  private input(position: number, isContents: boolean): GraphNode {
    const node = new GraphNode();
    this.inputs.set(node, { position, isContents });
    return node;
  }

  private dependence(output: GraphNode): Dependence {
    const search = ++this.searches;
    const varies = explore(output, search).some((node) => node.isSource);
    const inputs: Input[] = [];
    for (const [node, input] of this.inputs) if (node.visitedBy === search) inputs.push(input);
    return { varies, inputs };
  }

  /** One search serves all demands, gravest first, so each node is visited once and each cause is reported once. */
  private checkDemands(): Pick<Summary, 'callSiteDemand' | 'inputDemands'> {
    const search = ++this.searches;
    const inputDemands: { input: Input; requirement: Requirement }[] = [];
    let callSiteDemand: Requirement | null = null;
    const demands = this.values.demands.sort(
      (first, second) => SEVERITY_ORDER[first.requirement.severity] - SEVERITY_ORDER[second.requirement.severity],
    );
    for (const { node, requirement } of demands) {
      const reached = explore(node, search);
      const source = reached.find((candidate) => candidate.isSource);
      if (source !== undefined) this.report(requirement, pathTo(source));
      // A failure that is an error has been told here, and would only be told again at each caller.
      if (source !== undefined && requirement.severity === 'error') continue;
      for (const candidate of reached) {
        const input = this.inputs.get(candidate);
        if (input !== undefined) inputDemands.push({ input, requirement });
        if (candidate === this.start) callSiteDemand = requirement;
      }
    }
    return { callSiteDemand, inputDemands };
  }
}

const NO_DEMANDS: Summary = {
  callSiteDemand: null,
  inputDemands: [],
  result: { varies: false, inputs: [] },
  writtenContents: new Map(),
};

/** Functions that make a demand, and all that they call. */
function functionsInvolved(context: Context): FunctionInfo[] {
  const all = [...context.functions.values()];
  const involved = new Set(all.filter(({ ir }) => ir.traits & COLLECTIVE));
  for (const { callees } of involved) for (const callee of callees) involved.add(callee);
  return all.filter((info) => involved.has(info));
}

function analyseModule(
  context: Context,
  functions: readonly FunctionInfo[],
  extraEdges: AnalysisSettings['extraEdges'],
): void {
  const analyse = (scope: UniformityScope, collectives: Requirement['collective'][]): void => {
    const summaries = new Map<FunctionIR, Summary>();
    const settings = { scope, collectives: new Set(collectives), filters: context.filters, summaries, extraEdges };
    for (const info of functions)
      summaries.set(info.ir, info.isSound ? new FunctionAnalysis(context, info, settings).run() : NO_DEMANDS);
  };
  const hasSubgroupScope = context.enables.has('subgroups') && context.hasLanguageFeature('subgroup_uniformity');
  analyse('workgroup', hasSubgroupScope ? ['barrier', 'derivative'] : ['barrier', 'derivative', 'subgroup']);
  if (hasSubgroupScope) analyse('subgroup', ['subgroup']);
}

export function checkUniformity(context: Context): void {
  if (!hasDemandAtRisk(context.functions.keys(), context.filters)) return;
  const functions = functionsInvolved(context);
  analyseModule(context, functions, null);
  if (context.extraEdges.size > 0 && context.dialect !== 'wgpu' && context.reporter.errorCount === 0)
    analyseModule(context, functions, context.extraEdges);
}
