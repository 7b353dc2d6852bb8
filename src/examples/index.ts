import { bank, lumpy } from "./benchmarks.js";
import { bonds } from "./bonds.js";
import type { Example } from "./example.js";
import { loans, sectors } from "./loans.js";

export const EXAMPLES: Record<string, { description: string; make(): Example }> = {
  loans: {
    description: "2,000 corporate loans with sectors, regions and grades, on one factor",
    make: loans,
  },
  sectors: { description: "3,000 loans in eight correlated sectors, with their matrix", make: sectors },
  bonds: {
    description: "300 bonds under rating migration, with an invented, illustrative matrix",
    make: bonds,
  },
  lumpy: { description: "Parrini's 1,300 loans, whose 99.9% VaR is 972,174", make: lumpy },
  bank: { description: "2,000 distinct names on a global factor and ten sector factors", make: bank },
};
