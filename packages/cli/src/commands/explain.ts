/** `wgslc explain [CODE]`: what a diagnostic means. */

import { type Explanation, explanations } from '@wgslc/compiler';
import { CallError } from '@wgslc/node/project';
import { EXIT_DONE } from '../exit.ts';
import { print, STDOUT } from '../io/streams.ts';

const LINE_WIDTH = 100;

function wrap(paragraph: string): string {
  return paragraph.replace(new RegExp(`(.{1,${LINE_WIDTH}})(?: +|$)`, 'g'), '$1\n').trimEnd();
}

function describe({ code, summary, explanation, example, layout, target }: Explanation): string {
  const quote = (lead: string, text: string | undefined): string[] =>
    text === undefined ? [] : [lead, text.replace(/^/gm, '    ')];
  const lead = `For example${target === undefined ? '' : `, with \`--target ${target}\``}:`;
  return `${[`${code}: ${summary}`, wrap(explanation), ...quote(lead, example), ...quote('with the layout:', layout)].join('\n\n')}\n`;
}

export function runExplain(code: string | undefined): number {
  const all = explanations();
  if (code === undefined) {
    const width = Math.max(...all.map((entry) => entry.code.length));
    print(STDOUT, all.map((entry) => `${entry.code.padEnd(width)}  ${entry.summary}\n`).join(''));
    return EXIT_DONE;
  }
  const found = all.find((entry) => entry.code === code.toLowerCase());
  if (found === undefined) {
    const words = code.toLowerCase().split(/[-_ ]/);
    const near = all.filter((entry) => entry.code.split('-').some((word) => words.includes(word))).slice(0, 5);
    const hints = near.length === 0 ? [] : [`codes like it are ${near.map((entry) => `\`${entry.code}\``).join(', ')}`];
    throw new CallError(
      'invalid-option',
      `there is no diagnostic code \`${code}\``,
      ...hints,
      '`wgslc explain` lists them all',
    );
  }
  print(STDOUT, describe(found));
  return EXIT_DONE;
}
