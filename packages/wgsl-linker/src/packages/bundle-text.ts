/**
 * A WESL library on npm is a JavaScript module that exports an object of shader texts. This reads the texts as data:
 * it finds `modules: { "path": "text", … }` among the tokens, and runs nothing.
 */

const TOKEN = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|["'`]|[\w$]+|\S/g;
const ESCAPE = /\\(?:u\{([\da-fA-F]{1,6})\}|u([\da-fA-F]{4})|x([\da-fA-F]{2})|(\r\n|[\s\S]))/g;
const ESCAPED: Readonly<Record<string, string>> = {
  0: '\0',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  '\n': '',
  '\r\n': '',
};

function stringEnd(script: string, start: number): number {
  let end = start + 1;
  while (end < script.length && script[end] !== script[start]) end += script[end] === '\\' ? 2 : 1;
  return end + 1;
}

function tokensOf(script: string): string[] {
  const tokens: string[] = [];
  const pattern = new RegExp(TOKEN);
  for (let found = pattern.exec(script); found !== null; found = pattern.exec(script)) {
    if ('"\'`'.includes(found[0])) pattern.lastIndex = stringEnd(script, found.index);
    if (!/^\/[/*]/.test(found[0])) tokens.push(script.slice(found.index, pattern.lastIndex));
  }
  return tokens;
}

/** `null` for anything but a string whose value is known without running code. */
function valueOfString(token = ''): string | null {
  if (!/^["'`]/.test(token) || token.length < 2 || token.at(-1) !== token[0]) return null;
  const inside = token.slice(1, -1);
  if (token[0] === '`' && inside.replace(ESCAPE, '_').includes('${')) return null;
  return inside.replace(ESCAPE, (_, point?: string, unit?: string, byte?: string, other = '') => {
    const hexadecimal = point ?? unit ?? byte;
    if (hexadecimal === undefined) return ESCAPED[other] ?? other;
    return String.fromCodePoint(Math.min(Number.parseInt(hexadecimal, 16), 0x10ffff));
  });
}

/** The texts by path, or `null` if the script has none or computes one. */
export function bundledModules(script: string): Map<string, string> | null {
  const tokens = tokensOf(script);
  const keyAt = (index: number): string => valueOfString(tokens[index]) ?? tokens[index];
  const start = tokens.findIndex(
    (_, index) => tokens[index + 1] === ':' && tokens[index + 2] === '{' && keyAt(index) === 'modules',
  );
  if (start < 0) return null;
  const modules = new Map<string, string>();
  for (let index = start + 3; tokens[index] !== '}'; index += tokens[index + 3] === ',' ? 4 : 3) {
    const text = valueOfString(tokens[index + 2]);
    if (tokens[index + 1] !== ':' || text === null || ![',', '}'].includes(tokens[index + 3])) return null;
    modules.set(keyAt(index), text);
  }
  return modules;
}
