import type { Context } from '@rulewright/core';

const CHARACTERS_SCANNED_A_STEP = 64;
const CHARACTERS_COMPARED_A_STEP = 256;
/** Up to this length, the runtime's forward search for a part takes linear time. */
const LONGEST_LINEAR_PART = 250;

/** Charges for one pass over so many characters. */
export function spendOnScan(length: number, context: Context): void {
  if (length >= CHARACTERS_SCANNED_A_STEP) context.spendSteps(Math.floor(length / CHARACTERS_SCANNED_A_STEP));
}

/** Charges for a search that may compare the whole part at every position. */
export function spendOnSlowSearch(text: string, part: string, context: Context): void {
  spendOnScan(text.length, context);
  const positions = Math.max(0, text.length - part.length + 1);
  context.spendSteps(Math.floor((positions * part.length) / CHARACTERS_COMPARED_A_STEP));
}

/** Charges for a forward search through the whole text. */
export function spendOnSearch(text: string, part: string, context: Context): void {
  if (part.length > LONGEST_LINEAR_PART) spendOnSlowSearch(text, part, context);
  else spendOnScan(text.length, context);
}

type Found = (part: string, position: number) => void;

/**
 * Reports where the parts occur, from the left and without overlap, at a step each. Where several fit at one position,
 * the first listed wins. No part may be empty.
 */
export function findEach(text: string, parts: readonly string[], context: Context, found: Found): void {
  if (parts.length === 1) findEachOfOne(text, parts[0]!, context, found);
  else if (parts.length > 1) findEachOfMany(text, parts, context, found);
}

function findEachOfOne(text: string, part: string, context: Context, found: Found): void {
  spendOnSearch(text, part, context);
  for (let position = text.indexOf(part); position >= 0; position = text.indexOf(part, position + part.length)) {
    context.spendSteps(1);
    found(part, position);
  }
}

function findEachOfMany(text: string, parts: readonly string[], context: Context, found: Found): void {
  context.spendSteps(parts.length);
  spendOnScan(text.length, context);
  const byFirstUnit = new Map<number, string[]>();
  for (const part of parts) {
    const group = byFirstUnit.get(part.charCodeAt(0));
    if (group) group.push(part);
    else byFirstUnit.set(part.charCodeAt(0), [part]);
  }
  let position = 0;
  const fits = (part: string): boolean => {
    context.spendSteps(Math.ceil(part.length / CHARACTERS_SCANNED_A_STEP));
    return text.startsWith(part, position);
  };
  while (position < text.length) {
    const part = byFirstUnit.get(text.charCodeAt(position))?.find(fits);
    if (part !== undefined) found(part, position);
    position += part?.length ?? 1;
  }
}
