import type { RulewrightError, TestReport } from '@rulewright/core';
import { printable, type TestResult } from '@rulewright/core/internal';
import { unpainted } from '../terminal.js';
import type { Places } from './places.js';
import { failuresLines } from './test-text.js';

/** The tests of one file, or the reason why it could not be loaded. */
export type Suite = { readonly file: string; readonly seconds: number } & (
  | { readonly report: TestReport; readonly places: Places; readonly error?: undefined }
  | { readonly report?: undefined; readonly error: RulewrightError }
);

type Attributes = Readonly<Record<string, string | number | undefined>>;

interface Case {
  readonly attributes: Attributes;
  readonly problem?: { readonly tag: 'failure' | 'error'; readonly attributes: Attributes; readonly text: string };
}

/** A report in the JUnit XML format that CI services read. */
export function junitText(suites: readonly Suite[]): string {
  const cases = suites.map(casesOf);
  const lines = suites.flatMap(({ file, seconds }, index) => [
    `  ${opening('testsuite', { name: file, ...countsOf(cases[index]!), time: seconds.toFixed(3) })}>`,
    ...cases[index]!.map(caseText),
    '  </testsuite>',
  ]);
  const root = opening('testsuites', { name: 'rulewright', ...countsOf(cases.flat()) });
  return ['<?xml version="1.0" encoding="UTF-8"?>', `${root}>`, ...lines, '</testsuites>', ''].join('\n');
}

function casesOf(suite: Suite): Case[] {
  const { file, error } = suite;
  if (!error) return suite.report.tests.map((test) => caseOf(test, file, suite.places));
  const attributes = { type: error.code, message: error.diagnostics[0]!.message };
  return [
    {
      attributes: { name: 'the file loads', classname: file, file },
      problem: { tag: 'error', attributes, text: error.message },
    },
  ];
}

function caseOf({ name, file, line, failures }: TestResult, classname: string, places: Places): Case {
  const attributes = { name, classname, file, line };
  const [first] = failures;
  if (!first) return { attributes };
  const text = unpainted(failuresLines(failures, places).join('\n'));
  const why = { type: first.error?.code ?? first.kind, message: first.message };
  return { attributes, problem: { tag: first.error ? 'error' : 'failure', attributes: why, text } };
}

function countsOf(cases: readonly Case[]): Attributes {
  const count = (tag: string): number => cases.filter(({ problem }) => problem?.tag === tag).length;
  return { tests: cases.length, failures: count('failure'), errors: count('error') };
}

function caseText({ attributes, problem }: Case): string {
  const start = `    ${opening('testcase', attributes)}`;
  if (!problem) return `${start}/>`;
  const { tag, text } = problem;
  return `${start}>\n      ${opening(tag, problem.attributes)}>${escaped(text, /[&<>]/g)}</${tag}>\n    </testcase>`;
}

function opening(tag: string, attributes: Attributes): string {
  const pairs = Object.entries(attributes).flatMap(([name, value]) =>
    value === undefined ? [] : ` ${name}="${escaped(String(value), /[&<>"\n\t]/g)}"`,
  );
  return `<${tag}${pairs.join('')}`;
}

/** XML cannot hold most control characters, or these two, in any form. */
function escaped(text: string, special: RegExp): string {
  return printable(text)
    .replace(/[\ufffe\uffff]/g, '\ufffd')
    .replace(special, (character) => `&#${character.charCodeAt(0)};`);
}
