// V8 stores whole numbers as integers, and throws away all the code that reads them when the first fraction comes.
// Hot fields and lists that begin as these hold fractions from the start.

export const FRACTIONAL = NaN;

export const emptyFractions = (): number[] => [FRACTIONAL].slice(1);
