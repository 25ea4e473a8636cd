import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { compile } from 'svelte/compiler';
import { compileTemplate, parse } from 'vue/compiler-sfc';
import { compileSamples } from '../support/compile-samples.js';
import { samplesOf } from '../support/samples.js';

const pages = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)].filter((p) =>
  p.endsWith('.md'),
);
const samplesIn = (page, ...languages) =>
  samplesOf(page).filter(({ language }) => languages.includes(language));

test('the TypeScript and JavaScript samples type-check, and a wrong one would not', () => {
  const scripts = pages.map((page) => samplesIn(page, 'ts', 'tsx', 'js', 'jsx'));
  assert.ok(scripts.flat().length > 40);
  const wrong = { page: 'wrong.md', line: 7, language: 'js', given: '', code: '\nnew Label({ text: 1 });' };
  const faults = compileSamples([...scripts, [wrong]]);
  assert.match(faults.pop(), /^wrong\.md:8 Type 'number' is not assignable/);
  assert.ok(!faults.length, `\n${faults.join('\n')}`);
});

const compilers = {
  json: (code) => JSON.parse(code),
  svelte: (code) => assert.deepEqual(compile(code, {}).warnings, []),
  vue(code) {
    const { descriptor, errors } = parse(code);
    const template = compileTemplate({ source: descriptor.template.content, filename: 'a.vue', id: 'a' });
    assert.deepEqual([...errors, ...template.errors], []);
  },
};

for (const { page, line, language, code } of pages.flatMap((page) =>
  samplesIn(page, ...Object.keys(compilers)),
))
  test(`${page}:${line} compiles as ${language}`, () => void compilers[language](code));

test('each link leads to a file, and to a heading in it', () => {
  const prose = (page) => readFileSync(page, 'utf8').replace(/^ *```[^]*?^ *```$/gm, '');
  const slug = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-');
  const anchors = (page) => [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) => slug(heading));
  const broken = pages.flatMap((page) =>
    [...prose(page).matchAll(/\]\((?![a-z]+:)([^)#]*)(?:#([^)]*))?\)/g)].flatMap(([link, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return existsSync(target) && (!anchor || anchors(target).includes(anchor)) ? [] : `${page}: ${link}`;
    }),
  );
  assert.deepEqual(broken, []);
});
