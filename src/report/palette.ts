/** Blue and orange stay apart for colour-blind readers, and the grey stays apart from both on paper. */
export const LIGHT = {
  paper: "#ffffff",
  ink: "#1b2430",
  muted: "#566171",
  rule: "#d9dee5",
  wash: "#f4f6f9",
  risk: "#1f5fa8",
  exposure: "#b4bfcc",
  tail: "#b8480f",
  caution: "#fdf3ea",
};

export const DARK: typeof LIGHT = {
  paper: "#12171e",
  ink: "#e6ebf1",
  muted: "#a3aebd",
  rule: "#323b48",
  wash: "#1b222c",
  risk: "#6fadf2",
  exposure: "#5d6a7b",
  tail: "#f29a5e",
  caution: "#33251a",
};

/** For charts. Each colour follows the theme, and is the light one in a chart that is copied elsewhere. */
export const PALETTE = Object.fromEntries(
  Object.entries(LIGHT).map(([name, colour]) => [name, `var(--${name}, ${colour})`]),
) as typeof LIGHT;
