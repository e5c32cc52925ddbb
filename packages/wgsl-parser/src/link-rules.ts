import type * as ast from './ast.ts';

const LINK_RULES = ['unsupported_wildcard', 'cross_package_wildcard', 'wildcard_shadow', 'builtin_shadow'];

/** Whether the filter is about one of the diagnostics that WESL defines. */
export function isLinkRule({ rule }: ast.DiagnosticControl): boolean {
  return rule.length === 1 && LINK_RULES.includes(rule[0].text);
}
