/** Blue and orange stay apart for colour-blind readers, and the grey stays apart from both on paper. */
export const PALETTE = {
  ink: "#1b2430",
  muted: "#566171",
  rule: "#d9dee5",
  wash: "#f4f6f9",
  risk: "#1f5fa8",
  exposure: "#b4bfcc",
  tail: "#b8480f",
};
