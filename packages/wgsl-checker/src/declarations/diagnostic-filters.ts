import { didYouMean, type Reporter, type Severity } from '@wgslc/source';
import type { ast } from '@wgslc/wgsl-parser';

export type FilterSeverity = Severity | 'off';
export type FilterableRule = 'derivative_uniformity' | 'subgroup_uniformity';

export const FILTER_SEVERITIES: readonly string[] = ['error', 'warning', 'info', 'off'];
export const FILTERABLE_RULES: readonly string[] = ['derivative_uniformity', 'subgroup_uniformity'];

type Severities = Readonly<Record<FilterableRule, FilterSeverity>>;

/** Follows `diagnostic` directives and attributes through the module. */
export class DiagnosticFilters {
  /** What holds at the point being checked. Whoever applies a filter restores this afterwards. */
  current: Severities = { derivative_uniformity: 'error', subgroup_uniformity: 'error' };
  /** By the offset of a call, for the calls whose severity is not the default. */
  private readonly atCalls = new Map<number, FilterSeverity>();

  /** Directives may repeat a rule with the same severity; the attributes of one place may not repeat it at all. */
  apply(reporter: Reporter, controls: readonly ast.DiagnosticControl[], mayRepeat: boolean): void {
    const seen = new Map<string, ast.DiagnosticControl>();
    for (const control of controls) {
      const { severity } = control;
      const rule = control.rule.map((part) => part.text).join('.');
      if (severity.text === '' || rule === '') continue;
      if (!FILTER_SEVERITIES.includes(severity.text)) {
        const message = `unknown severity \`${severity.text}\`; it is one of \`error\`, \`warning\`, \`info\` and \`off\``;
        reporter.error(
          'invalid-diagnostic-filter',
          severity,
          message,
          didYouMean(severity.text, FILTER_SEVERITIES, severity),
        );
        continue;
      }
      const earlier = seen.get(rule);
      if (earlier !== undefined && !(mayRepeat && earlier.severity.text === severity.text)) {
        const notes = [{ message: 'the other filter is here', at: earlier }];
        reporter.error('invalid-diagnostic-filter', control, `\`${rule}\` already has a filter here`, notes);
      }
      seen.set(rule, control);
      if (FILTERABLE_RULES.includes(rule)) {
        this.current = { ...this.current, [rule]: severity.text };
      } else if (control.rule.length === 1) {
        const [name] = control.rule;
        const notes = didYouMean(rule, FILTERABLE_RULES, name);
        reporter.report('warning', 'unknown-diagnostic-rule', name, `unknown diagnostic rule \`${rule}\``, notes);
      }
    }
  }

  recordCall(offset: number, rule: FilterableRule): void {
    if (this.current[rule] !== 'error') this.atCalls.set(offset, this.current[rule]);
  }

  severityOfCall(offset: number): FilterSeverity {
    return this.atCalls.get(offset) ?? 'error';
  }
}
