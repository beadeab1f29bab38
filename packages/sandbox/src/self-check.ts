import { MB } from './limits.js';
import type { QuickJs } from './quickjs.js';
import type { Realm } from './realm.js';
import { Stop } from './stop.js';

const NO_INPUT = { json: '[]', hasMarks: false };
const SURROUNDINGS = { now: new Date(0), timeZone: 'UTC', random: () => 0 };
const ALLOWANCE = { milliseconds: 30_000, steps: 50_000, outputBytes: MB, depth: 10 };
const STACK_DEPTH = 'let depth = 0; try { (function down() { depth++; down(); })(); } catch {} depth';

/** Tries each thing that the guards assume of the QuickJS build, and names the first that does not hold. */
export function failedAssumption(quickJs: QuickJs, realm: Realm, heapSize: number): string | undefined {
  function outcomeOf(code: string): string {
    try {
      const answer = realm.run(code, NO_INPUT, SURROUNDINGS, ALLOWANCE);
      return typeof answer === 'string' ? answer : `${answer.name} at ${answer.place?.line}:${answer.place?.column}`;
    } catch (error) {
      if (error instanceof Stop) return error.reason;
      throw error;
    }
  }

  const assumptions: Record<string, () => boolean> = {
    'a snapshot undoes an evaluation': () =>
      outcomeOf('const kept = (Array.prototype.kept = 1); kept') === '=1' &&
      outcomeOf('typeof kept + typeof [].kept') === '="undefinedundefined"',
    'memory cannot grow': () => outcomeOf(`try { new ArrayBuffer(${heapSize + MB}); } catch {}`) === 'memory',
    'a stop ends a loop and leaves the stack whole': () => {
      const depth = outcomeOf(STACK_DEPTH);
      return outcomeOf('new Promise(() => { for (;;); })') === 'steps' && outcomeOf(STACK_DEPTH) === depth;
    },
    "the machine's time zone is hidden": () => {
      const before = quickJs.localTimeReadings;
      return outcomeOf("Date.parse('1970-01-01T00:00')") === '=0' && quickJs.localTimeReadings > before;
    },
    'errors have a place': () => outcomeOf("0;\n'😀'; absent") === 'ReferenceError at 2:6',
    'checking syntax runs nothing': () => realm.parsing(ALLOWANCE.milliseconds, (errorIn) => !errorIn('absent')),
    'memory has the known layout': () => quickJs.hasExpectedLayout(),
  };
  return Object.entries(assumptions).find(([, holds]) => !holds())?.[0];
}
