import type { Settings } from '../../runtime/settings.js';
import { GAVE_UP } from '../reasoning/budget.js';
import { Examples, type Facts } from '../reasoning/examples.js';
import type { Point } from '../reasoning/formula.js';
import { USUAL, type Region } from '../reasoning/search.js';
import type { SetModel } from '../reasoning/set-model.js';
import { Trial, withoutUnknowns } from './trial.js';

/** There may be such facts, but none that were tried bore it out. */
export const UNCONFIRMED = Symbol('unconfirmed');

/** Finds facts that show something about one set, and confirms them by running its checks. */
export class Witness {
  private examples: Examples | undefined;
  private readonly hasUnknowns: boolean;

  constructor(
    readonly model: SetModel,
    private readonly settings: Settings,
  ) {
    this.hasUnknowns = model.space.dimensions.some(({ path }) => !path);
  }

  /** Undefined if there are none among the usual values. An example within `best` is preferred. */
  find(
    search: (region: Region) => Point | undefined,
    confirm: (trial: Trial) => boolean,
    best?: Region,
  ): Facts | typeof UNCONFIRMED | undefined {
    const { space, set } = this.model;
    const { budget } = space;
    const anyPoint = search(USUAL);
    if (!anyPoint) return undefined;
    const examples = (this.examples ??= new Examples(space, [set]));
    const confirmed = (point: Point | undefined): Facts | undefined => {
      for (const facts of point ? examples.at(point) : [])
        if (confirm(new Trial(facts, this.settings, budget))) return facts;
      return undefined;
    };
    const regions = best ? [best] : [];
    for (const region of this.hasUnknowns ? [...regions, USUAL].map(withoutUnknowns) : regions) {
      const facts = budget.large(() => confirmed(search(region)), 0.25);
      if (facts && facts !== GAVE_UP) return facts;
    }
    return confirmed(anyPoint) ?? UNCONFIRMED;
  }
}
