import { useState } from "preact/hooks";
import type { RankingBacktest } from "../api/backtests";
import { get, route } from "../api/client";
import { Card, Figure, PageHeading } from "../parts/Card";
import { count, number } from "../parts/figures";
import { Form, TextField, type Entries } from "../parts/Form";
import type { View } from "../shell/view";
import { PromisedAgainstObserved } from "./PromisedAgainstObserved";

/** With fewer exceedances than this, chance alone moves a ratio by a tenth or more. */
const fewExceedances = 100;

export function BacktestPage({ view }: { view: View }) {
  const [tested, setTested] = useState<{ portfolio: string; asOf?: string; ranking: RankingBacktest }>();
  const run = async (entries: Entries) => {
    const { portfolio, asOf } = view;
    setTested(undefined);
    const ranking = await get<RankingBacktest>(
      route(["portfolios", portfolio, "backtest"], { split: entries.text("split"), asOf }),
    );
    setTested({ portfolio, asOf, ranking });
  };

  return (
    <>
      <PageHeading
        title="Backtest"
        note={`Would the promised risks have come true on the gauges of portfolio ${view.portfolio}?`}
      />
      <Card title="Fit the past, and score the years since">
        <p>
          Each gauge is fitted on its record up to a year, and given three imaginary assets. Their promised risks are then set
          against the next twenty years. Nothing is stored.
        </p>
        <Form submit="Run the backtest" onSubmit={run}>
          <TextField label="Last years seen" name="split" placeholder="such as 1985,2005" />
        </Form>
      </Card>
      {tested?.portfolio === view.portfolio && tested.asOf === view.asOf && <Result ranking={tested.ranking} />}
    </>
  );
}

function Result({ ranking }: { ranking: RankingBacktest }) {
  const times = (ratio: number) => `${ratio.toFixed(2)} ×`;
  const note = "as often as promised";
  return (
    <div class="columns pairs">
      <Card title="Result" note={`${count(ranking.sites, "gauge")}, fitted up to ${ranking.splits.join(" and ")}`}>
        <dl class="figures">
          <Figure label="All assets flooded" value={times(ranking.all)} note={note} />
          <Figure label="The riskiest 5% flooded" value={times(ranking.riskiest)} note={note} />
          <Figure label="The safest 20% flooded" value={times(ranking.safest)} note={note} />
          <Figure label="Log loss" value={number(ranking.logLoss, 4)} note="Lower is better" />
        </dl>
        <p>
          1 is perfect. Above 1 the promised risks were too low. The figures rest on {count(ranking.exceedances, "exceedance")}
          {ranking.exceedances < fewExceedances && ", which is few"}. Neighbouring gauges share their wet and dry decades, so one
          region can be well off by chance.
        </p>
      </Card>
      <PromisedAgainstObserved groups={ranking.groups} />
    </div>
  );
}
