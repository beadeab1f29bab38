// What the admins' tools must do with any rule file.
import { checkDiagnostic, checkSame, Fault, show } from './oracle.mjs';

/** `book` is undefined for a file that does not compile. `load` compiles another text in its place. */
export async function checkTools(trial, book, load) {
  const tidy = (text) => trial.engines[0].formatRules(text, { file: 'main.rules' });
  const { value: tidied, error } = await trial.observe(() => tidy(trial.sources['main.rules']));
  if (!book) return;
  if (error) throw new Fault('fmt refuses a file that compiles', error.message);
  checkSame('fmt changes its own output', { value: tidied }, await trial.observe(() => tidy(tidied)));

  const { facts, options } = trial;
  const tested = await trial.observe(() => book.testAsync({ ...options, coverage: true }));
  if (tested.calls.some((call) => call.startsWith('Do('))) throw new Fault('a test ran an action', tested.calls);
  const checked = await trial.observe(() => book.check());
  if (checked.calls.length > 0) throw new Fault("check called the host's code", checked.calls);
  for (const finding of checked.value?.diagnostics ?? []) checkDiagnostic(finding, trial.sources);
  const compared = await trial.observe(() => book.diff(load(tidied), options));
  if (compared.value?.verdict === 'different') throw new Fault('diff sees a change in layout', show(compared.value));
  for (const name of book.sets) {
    const decide = (rules) => rules.runAsync(name, facts, { ...options, dryRun: true });
    const original = await decision(() => decide(book));
    checkSame('fmt changes a result', original, await decision(() => decide(load(tidied))));
    const { value: explained } = await trial.observe(() => book.explainAsync(name, facts, options));
    if (explained && ![original.value.code, explained.error?.code].includes('limit'))
      checkSame('explain differs from a dry run', original, await decision(() => explained));
  }
}

/** What is left of an outcome when its lines move. */
async function decision(work) {
  try {
    const { matched, value, events, error } = await work();
    return { value: error ? { code: error.code } : { matched, value, events } };
  } catch ({ code }) {
    return { value: { code } };
  }
}
