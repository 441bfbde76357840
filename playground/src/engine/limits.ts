// The limits on how much the page computes and shows. They keep the page responsive when a program
// runs forever or produces huge values.

/** A run is stopped once it has written this much. */
export const mostOutputBytes = 1_000_000;

/** The Step view goes no further than this. */
export const mostSteps = 100_000;

/** The most nodes that a derivation tree may have. */
export const mostNodes = 3000;

/** A longer value of a variable is shown in part. */
export const mostValueCharacters = 2000;

/** A picture whose SVG is longer than this is not shown. */
export const mostPictureCharacters = 3_000_000;

/** A larger file than this is not opened. */
export const mostFileBytes = 1_000_000;

export const proofSeconds = 30;
