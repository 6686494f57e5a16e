import { statedUnit, type AssetRiskView } from "../api/assets";
import { route } from "../api/client";
import { useAnswer } from "../api/useAnswer";
import { Figure, PageHeading } from "../parts/Card";
import { Cautions } from "../parts/Cautions";
import { ExportButtons } from "../parts/ExportButtons";
import { framed, level, money, number, percent, period, span } from "../parts/figures";
import { SiteLink } from "../parts/Links";
import { Loaded } from "../parts/States";
import { queryOf, type View } from "../shell/view";
import { Curves } from "./Curves";
import { DesignLevels } from "./DesignLevels";
import { Fragility } from "./Fragility";
import { Freeboard } from "./Freeboard";
import { WhatIf } from "./WhatIf";

export function AssetPage({ view }: { view: View }) {
  const id = view.id ?? "";
  const answer = useAnswer<AssetRiskView>(route(["assets", id, "risk"], queryOf(view)));
  return (
    <>
      <PageHeading
        title={answer.value?.asset.name ?? id}
        note={answer.value && <Particulars of={answer.value} />}
        actions={answer.value && <ExportButtons of={["asset", id]} query={queryOf(view)} />}
      />
      <Loaded answer={answer}>
        {(asset) => (
          <>
            <Summary of={asset} />
            <div class="columns pairs">
              <Freeboard of={asset} />
              <Fragility of={asset} />
              <Curves id={id} view={view} />
              <DesignLevels of={asset} />
              <WhatIf view={view} present={asset} />
            </div>
          </>
        )}
      </Loaded>
    </>
  );
}

function Particulars({ of: { asset, risk } }: { of: AssetRiskView }) {
  return (
    <>
      Asset {asset.id} at site <SiteLink id={asset.site} />
      {risk.linkDistanceKm !== null && ` (the nearest, ${number(risk.linkDistanceKm, 2)} km away)`}
      {asset.built !== null && ` · built ${asset.built}`}
      {asset.endOfLife !== null && ` · in service until ${asset.endOfLife}`}
      {risk.value !== null && ` · value ${money(risk.value, risk.currency)}`}
    </>
  );
}

function changesOf(view: AssetRiskView): string {
  const [{ deterioration, upgrade }, unit] = [view.asset, statedUnit(view)];
  const loss = deterioration && `Loses ${level(deterioration.perYear, unit)} a year after ${deterioration.from}.`;
  const works = upgrade && `Upgraded to ${level(upgrade.level, unit)} in ${upgrade.year}.`;
  return [loss, works].filter(Boolean).join(" ");
}

function Summary({ of: view }: { of: AssetRiskView }) {
  const { risk } = view;
  const firstYear = framed({ ...view, years: 1 });
  return (
    <section class="card" aria-label="Headline">
      {risk.yearsInService === 0 ? (
        <p class="lead">It is not in service in {span(view)}. Choose other years above.</p>
      ) : (
        <p class="lead">
          The chance that it {risk.hasFragility ? "fails" : "is overtopped"} at least once in {span(view)} is{" "}
          <strong>{percent(risk.failureProbability)}</strong>
          {percent(risk.lower) !== percent(risk.upper) && ` (95% interval ${percent(risk.lower)} to ${percent(risk.upper)})`}, in
          scenario {view.scenario}.
          {risk.yearsInService < view.years && ` It is in service for ${risk.yearsInService} of those years.`}
        </p>
      )}
      <dl class="figures">
        <Figure label="Chance in the first year" value={percent(risk.annualProbability)} note={firstYear} />
        <Figure label="Return period" value={period(risk.returnPeriod)} note={firstYear} />
        <Figure
          label={risk.capacityAssumed ? "Assumed capacity" : risk.hasFragility ? "Median capacity" : "Capacity"}
          value={level(risk.capacity, risk.unit)}
          note={risk.designReturnPeriod !== null && `Designed for ${period(risk.designReturnPeriod)}`}
        />
        {risk.capacityAtEnd !== undefined && (
          <Figure label="Capacity at the end" value={level(risk.capacityAtEnd, risk.unit)} note={changesOf(view)} />
        )}
        {risk.trendFailureProbability !== null && (
          <Figure
            label="If the trend continues"
            value={percent(risk.trendFailureProbability)}
            note={framed({ ...view, scenario: "trend" })}
          />
        )}
        {risk.expectedAnnualLoss !== null && (
          <Figure label="Expected loss" value={money(risk.expectedAnnualLoss, risk.currency)} note={firstYear} />
        )}
      </dl>
      <Cautions of={risk.cautions} />
    </section>
  );
}
