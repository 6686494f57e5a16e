import { useCallback, useState } from "preact/hooks";
import { route, send } from "../api/client";
import type { CapacityNeed, UpgradeOption, UpgradePlan, UpgradeRequest } from "../api/upgrades";
import { useAnswer } from "../api/useAnswer";
import { Card, PageHeading } from "../parts/Card";
import { CautionMark } from "../parts/Cautions";
import { count, framed, height, level, percent } from "../parts/figures";
import { Form, NumberField, type Entries } from "../parts/Form";
import { AssetLink } from "../parts/Links";
import { Empty, Loaded, Warnings } from "../parts/States";
import { numberColumn, Table, type Column } from "../parts/Table";
import { Unassessed } from "../portfolio/Unassessed";
import { queryOf, type View } from "../shell/view";
import { Options } from "./Options";

const columns: Column<CapacityNeed>[] = [
  {
    title: "Asset",
    cell: ({ asset, name, cautions }) => (
      <>
        <AssetLink id={asset} name={name} />
        <CautionMark of={cautions} />
      </>
    ),
  },
  { title: "Id", cell: ({ asset }) => asset },
  numberColumn("Average annual chance", (need) => need.failureProbability, percent),
  numberColumn("Target", (need) => need.targetRisk, percent),
  numberColumn(
    "Capacity",
    (need) => need.capacity,
    (capacity, { unit, capacityAssumed }) => level(capacity, unit) + (capacityAssumed ? " assumed" : ""),
  ),
  numberColumn(
    "Capacity needed",
    (need) => need.requiredCapacity,
    (capacity, { unit, reason, requiredCrest, crestUnit }) =>
      reason ?? level(capacity, unit) + (requiredCrest === null ? "" : ` (crest ${height(requiredCrest, crestUnit)})`),
  ),
];

export function UpgradesPage({ view }: { view: View }) {
  const [request, setRequest] = useState<UpgradeRequest>({ targetAnnualRisk: 0.01 });
  const load = useCallback((question: string) => {
    const [address, body] = JSON.parse(question) as [string, UpgradeRequest];
    return send<UpgradePlan>("POST", address, body);
  }, []);
  const plan = useAnswer(JSON.stringify([route(["portfolios", view.portfolio, "plan"], queryOf(view)), request]), load);
  const ask = (entries: Entries) => {
    setRequest({
      targetAnnualRisk: (entries.number("target") ?? NaN) / 100,
      budget: entries.number("budget"),
      options: optionsIn(entries.text("options")),
    });
  };

  return (
    <>
      <PageHeading title="Upgrades" note={`Where money is best spent in portfolio ${view.portfolio}. Nothing is stored.`} />
      <Card title="Target and options" note="Give costed options to see which of them to buy.">
        <Form submit="Plan" onSubmit={ask}>
          <NumberField label="Target annual chance (%)" name="target" initial={1} required />
          <NumberField label="Budget" name="budget" placeholder="no limit" />
          <label>
            Options, one a line: asset id, new capacity in its site's unit, cost
            <textarea name="options" rows={2} cols={48} placeholder="dam-1, 15000, 250000" />
          </label>
        </Form>
      </Card>
      <Loaded answer={plan}>
        {(answer) => (
          <>
            <Warnings of={answer.warnings} />
            {answer.options.length > 0 && <Options plan={answer} />}
            <Card title="Assets that miss the target" note={`${count(answer.needs.length, "asset")}; ${framed(answer)}`}>
              {answer.needs.length === 0 ? (
                <Empty>Every assessed asset meets it. Try a lower target.</Empty>
              ) : (
                <Table rows={answer.needs} columns={columns} />
              )}
            </Card>
            {answer.unassessed.length > 0 && <Unassessed assets={answer.unassessed} />}
          </>
        )}
      </Loaded>
    </>
  );
}

function optionsIn(text: string | undefined): UpgradeOption[] | undefined {
  return text?.split(/\n+/).map((line, index) => {
    const [asset, ...numbers] = line.split(line.includes("\t") ? "\t" : ",").map((cell) => cell.trim());
    const [capacity, cost] = numbers.map(Number);
    if (
      !asset ||
      capacity === undefined ||
      cost === undefined ||
      numbers.length > 2 ||
      numbers.includes("") ||
      isNaN(capacity + cost)
    ) {
      throw new Error(`Option ${index + 1} needs an id, a capacity and a cost, with no thousands separators.`);
    }
    return { asset, capacity, cost };
  });
}
