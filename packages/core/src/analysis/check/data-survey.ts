import { pathText } from '../../binder/read.js';
import { nearest } from '../../diagnostics/suggest.js';
import { clip, counted, quote } from '../../diagnostics/wording.js';
import type { LoadedBook } from '../../program/book.js';
import { isList, isObject } from '../../values/kind.js';
import { namesOf } from '../../values/read.js';
import { shapeOf, type Shape } from '../reasoning/shapes.js';
import type { Findings } from './findings.js';

/** Names kept at one level of the data, for suggestions. */
const MOST_NAMES = 1000;

/** Learns which of the paths that a book reads occur in records, one record at a time. */
export class DataSurvey {
  records = 0;
  private readonly facts: Shape;
  private readonly seen = new Set<Shape>();
  /** For each place where the data had an object: the names in it. */
  private readonly names = new Map<Shape, Set<string>>();

  constructor(book: LoadedBook) {
    this.facts = shapeOf(book.bound.definitions);
  }

  see(record: unknown): void {
    this.records++;
    this.visit(record, this.facts);
  }

  /** Only the first missing step of a path is reported, and only where the data had an object to look in. */
  report(findings: Findings, shape = this.facts, path = ''): void {
    const names = this.names.get(shape);
    if (shape.item) this.report(findings, shape.item, `${path}[]`);
    for (const [key, member] of shape.members) {
      const own = path === '' ? pathText([{ key }]) : typeof key === 'number' ? `${path}[${key}]` : `${path}.${key}`;
      if (this.seen.has(member)) this.report(findings, member, own);
      else if (names) {
        const where = this.records === 1 ? 'not in the record' : `in none of the ${counted(this.records, 'record')}`;
        const near = nearest(String(key), names);
        const hint =
          near === undefined
            ? 'Correct the name, or add it to the data.'
            : `The nearest name in the data is ${quote(near)}.`;
        findings.warn({
          code: 'not-in-data',
          at: member.at!,
          message: `${clip(own)} is read, but it is ${where}.`,
          hint,
        });
      }
    }
  }

  private visit(value: unknown, shape: Shape): void {
    this.seen.add(shape);
    if (shape.members.size === 0 && !shape.item) return;
    if (isList(value)) {
      if (shape.item) for (const item of value) this.visit(item, shape.item);
      for (const [key, member] of shape.members)
        if (typeof key === 'number' && key < value.length) this.visit(value[key], member);
    } else if (isObject(value)) this.visitObject(value, shape);
  }

  private visitObject(object: object, shape: Shape): void {
    const own = namesOf(object);
    const names = this.names.get(shape) ?? new Set<string>();
    this.names.set(shape, names);
    for (const name of own) if (names.size < MOST_NAMES) names.add(name);
    for (const [key, member] of shape.members) {
      const wanted = String(key);
      const name = own.includes(wanted) ? wanted : own.find((other) => other.toLowerCase() === wanted.toLowerCase());
      if (name === undefined) continue;
      const isLeaf = member.members.size === 0 && !member.item;
      this.visit(
        isLeaf ? null : object instanceof Map && object.has(name) ? object.get(name) : Reflect.get(object, name),
        member,
      );
    }
  }
}
