import { describe, expect, test } from 'vitest';
import { decodeSource } from '../src/index.ts';

const latin1 = (text) => Buffer.from(text, 'latin1');

describe.each([
  ['UTF-8', (text) => Buffer.from(text)],
  ['UTF-16LE', (text) => Buffer.from(text, 'utf16le')],
  ['UTF-16BE', (text) => Buffer.from(text, 'utf16le').swap16()],
])('%s', (encoding, encode) => {
  test.each(['const é = 1; // 😀\r\n', `// ${'一朝焼け'.repeat(2)}${'朝'.repeat(40)}\nconst a = 1;`, '{}'])(
    '%j',
    (text) => {
      expect(decodeSource(encode(text))).toMatchObject({ ok: true, text, encoding, hasByteOrderMark: false });
      expect(decodeSource(encode(`\ufeff${text}`))).toMatchObject({ ok: true, text, encoding, hasByteOrderMark: true });
    },
  );
});

test('an empty file is an empty text', () => {
  expect(decodeSource(new Uint8Array())).toMatchObject({ ok: true, text: '' });
});

test('a stray zero does not make UTF-8 into UTF-16', () => {
  expect(decodeSource(latin1('const a\0 = 1;\n')).encoding).toBe('UTF-8');
});

test('legacy bytes in comments do no harm', () => {
  const decoded = decodeSource(latin1('// caf\xe9\x85 x\nconst a = 1; /* /* */ \xe9*/ const b = 2;'));
  expect(decoded).toMatchObject({ ok: true, isLossy: true });
  expect(decoded.text).toBe('// caf\ufffd x\nconst a = 1; /* /* */ \ufffd*/ const b = 2;');
});

test('a legacy byte elsewhere is named, with its place', () => {
  const bytes = Buffer.concat([latin1('// \xe9\n'), Buffer.from('const é'), latin1('\xa0= 1;')]);
  expect(decodeSource(bytes, { path: 'a.wgsl' }).diagnostics).toMatchObject([
    {
      code: 'invalid-encoding',
      message: 'the byte 0xA0 is not valid UTF-8',
      path: 'a.wgsl',
      line: 2,
      column: 8,
      notes: [{ message: expect.stringMatching(/Windows-1252.*no-break space/) }, {}],
    },
  ]);
});

test('JSON has its own comments', () => {
  const isOk = (text) => decodeSource(latin1(text), { syntax: 'json' }).ok;
  expect(isOk('{ "a": "\\"" } // \xe9\n/* \xe9 */')).toBe(true);
  expect(isOk('{ "a": "http://\xe9" }')).toBe(false);
  expect(isOk('/* /* */ \xe9')).toBe(false);
});

test.each([
  ['UTF-32', [0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]],
  ['UTF-32', [0x61, 0, 0, 0, 0x62, 0, 0, 0]],
  ['UTF-16LE', [0xff, 0xfe, 0x61, 0, 0x00, 0xd8]],
  ['UTF-16BE', [0xfe, 0xff, 0, 0x61, 0]],
])('the error names %s', (name, bytes) => {
  expect(decodeSource(Uint8Array.from(bytes)).diagnostics).toMatchObject([{ message: expect.stringContaining(name) }]);
});
