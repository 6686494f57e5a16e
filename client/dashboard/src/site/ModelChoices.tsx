import type { Specification } from "../api/sites";
import { Choice, type Entries } from "../parts/Form";

const distributions = [
  "gev",
  "gumbel",
  "log-gumbel",
  "normal",
  "lognormal",
  "lognormal3",
  "gamma",
  "pearson3",
  "log-pearson3",
  "weibull",
  "logistic3",
  "wakeby",
  "average",
];
const methods = ["moments", "lmoments", "mle", "gmle", "tail-moments", "expected-moments", "bulletin17c"];
const trends = ["none", "location", "scale", "location-scale", "auto"];

export const chosenIn = (entries: Entries) => ({
  distribution: entries.text("distribution"),
  method: entries.text("method"),
  trend: entries.text("trend"),
});

/** The fields that a site's model and a portfolio's share. */
export function ModelChoices({ of }: { of: Specification | null }) {
  return (
    <>
      <Choice
        label="Distribution"
        name="distribution"
        options={distributions}
        initial={of?.distribution}
        placeholder="automatic"
      />
      <Choice label="Method" name="method" options={methods} initial={of?.method} placeholder="automatic" />
      <Choice label="Trend" name="trend" options={trends} initial={of?.trend} placeholder="automatic" />
    </>
  );
}
