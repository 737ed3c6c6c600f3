// Finds the terms of `docs/glossary.md` in a text.

/** Set when the site is assembled. Their meanings are fetched only when one is asked for. */
declare const TERMS: string[];

/** More than this in one text would be a field of underlines. */
const MOST_IN_A_TEXT = 3;

/** Each term by its spellings. One with a capital, such as `Next`, is a term only when so written. */
const SPELLINGS = new Map(
  TERMS.flatMap((term) => {
    const capitalised = term.replace(/^[a-z]/, (initial) => initial.toUpperCase());
    const plural = term.endsWith("s") ? "es" : "s";
    return [term, capitalised].flatMap((word): [string, string][] => [[word, term], [word + plural, term]]);
  }),
);

const longestFirst = [...SPELLINGS.keys()].sort((one, other) => other.length - one.length);
const alternatives = longestFirst.map((word) => word.replace(/[().+]/g, "\\$&")).join("|");
/** A word that is quoted, or is part of a name such as `graph+classes`, is none. */
const PATTERN = new RegExp(`(?<![\\p{L}\\d_+“"'-])(?:${alternatives})(?![\\p{L}\\d_+”"-])`, "gu");

export function termSpelled(word: string): string | undefined {
  return SPELLINGS.get(word);
}

/** The text in pieces, of which every second one is the first use of a term. */
export function splitAtTerms(text: string): string[] {
  const pieces: string[] = [];
  const found = new Set<string | undefined>();
  let done = 0;
  for (const { 0: word, index } of text.matchAll(PATTERN)) {
    if (found.has(termSpelled(word))) continue;
    found.add(termSpelled(word));
    pieces.push(text.slice(done, index), word);
    done = index + word.length;
    if (found.size === MOST_IN_A_TEXT) break;
  }
  return [...pieces, text.slice(done)];
}
