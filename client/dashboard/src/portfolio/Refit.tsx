import { useState } from "preact/hooks";
import { route, send } from "../api/client";
import type { AssetMove, RefitResult, Report } from "../api/reports";
import { useAction } from "../api/useAction";
import { Card } from "../parts/Card";
import { count, level, percent } from "../parts/figures";
import { AssetLink } from "../parts/Links";
import { Outcome, Warnings } from "../parts/States";
import { numberColumn, Table, type Column } from "../parts/Table";

const capacity = (value: number | null, move: AssetMove) => level(value, move.unit);

const columns: Column<AssetMove>[] = [
  { title: "Asset", cell: ({ id, name }) => <AssetLink id={id} name={name} /> },
  numberColumn("Chance this year, before", (move) => move.before, percent),
  numberColumn("Chance after", (move) => move.after, percent),
  numberColumn("Capacity before", (move) => move.capacityBefore, capacity),
  numberColumn("Capacity after", (move) => move.capacityAfter, capacity),
];

/** Offers to move older fits to the newest method. What would move must be looked at before it can be applied. */
export function Refit({ report }: { report: Report }) {
  const action = useAction();
  const [deriveCapacities, setDeriveCapacities] = useState(true);
  const [preview, setPreview] = useState<RefitResult>();
  const refit = (dryRun: boolean) =>
    send<RefitResult>("POST", route(["portfolios", report.portfolio, "refit"], { dryRun, deriveCapacities }));
  const look = () => action.run(async () => setPreview(await refit(true)));
  const apply = () =>
    action.run(async () => {
      const { sites, assets } = await refit(false);
      setPreview(undefined);
      return `Refitted ${count(sites, "site")}, which moved ${count(assets.length, "asset")}.`;
    });
  const toggle = () => {
    setDeriveCapacities(!deriveCapacities);
    setPreview(undefined);
  };
  if (report.olderFitCount === 0) {
    return <Outcome of={action} />;
  }

  return (
    <Card
      title="Older fits"
      note={`An older method fitted ${count(report.olderFitCount, "site")}. The figures as of earlier dates stay as they were.`}
    >
      <div class="row">
        <label class="check">
          <input type="checkbox" checked={deriveCapacities} disabled={action.busy} onChange={toggle} />
          Derive assumed capacities anew
        </label>
        <button disabled={action.busy} onClick={look}>
          Show what would move
        </button>
        {preview && (
          <button class="primary" disabled={action.busy} onClick={apply}>
            Refit {count(preview.sites, "site")}
          </button>
        )}
      </div>
      <Outcome of={action} />
      {preview && (
        <>
          <p>{count(preview.assets.length, "asset")} would move. Nothing has been stored.</p>
          <Warnings of={preview.unfitted.map(({ site, reason }) => `The newest method cannot fit site ${site}. ${reason}`)} />
          <Table rows={preview.assets} columns={columns} />
        </>
      )}
    </Card>
  );
}
