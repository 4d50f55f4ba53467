const LANES = [0x9e3779b9, 0x85ebca6b, 0xc2b2ae35, 0x27d4eb2f];

/** MurmurHash3's finaliser: every bit of the word reaches every bit of the result. */
export function avalanche(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/** Four well-mixed 32-bit words from a text. It tells texts apart; it is no defence against forgery. */
export const hashWords = (text: string): number[] =>
  LANES.map((lane) => {
    let word = lane;
    for (let i = 0; i < text.length; i++) word = avalanche((word + lane) ^ text.charCodeAt(i));
    return word;
  });

/** 32 hexadecimal digits that stand for a value's JSON. */
export const digest = (value: unknown): string =>
  hashWords(JSON.stringify(value))
    .map((word) => (word >>> 0).toString(16).padStart(8, '0'))
    .join('');
