import { bank, lumpy } from "./benchmarks.js";
import { bonds } from "./bonds.js";
import { capital } from "./capital.js";
import type { Example, ExampleFile } from "./example.js";
import { lender, lenderCases, loans, sectors } from "./loans.js";
import { trading, treasury } from "./markets.js";

interface Entry {
  description: string;
  make(): Example;
  /** The command that it is meant for. Default `risk`. */
  command?: "what-if" | "basel";
  /** A file of cases, and then the files that it names. */
  cases?(): ExampleFile[];
}

export const EXAMPLES: Record<string, Entry> = {
  loans: {
    description: "2,000 corporate loans with sectors, regions and grades, on one factor",
    make: loans,
  },
  sectors: { description: "3,000 loans in eight correlated sectors, with their matrix", make: sectors },
  "what-if": {
    description: "500 loans in eight sectors, to try deals, sales and downgrades on",
    make: lender,
    command: "what-if",
    cases: lenderCases,
  },
  basel: {
    description: "a bank with every IRB asset class, its retail loans in pools",
    make: capital,
    command: "basel",
  },
  treasury: {
    description: "60 issuers, of which a few large, safe ones hold most of the money",
    make: treasury,
  },
  trading: { description: "a trading book in 150 issuers, with hedges and short positions", make: trading },
  bonds: {
    description: "300 bonds under rating migration, with an invented, illustrative matrix",
    make: bonds,
  },
  lumpy: { description: "Parrini's 1,300 loans, whose 99.9% VaR is 972,174", make: lumpy },
  bank: { description: "2,000 distinct names on a global factor and ten sector factors", make: bank },
};
