import type { AssetRiskView } from "../api/assets";
import { Card } from "../parts/Card";
import { height } from "../parts/figures";
import { Table } from "../parts/Table";

export function Freeboard({ of: { asset, risk, scenario } }: { of: AssetRiskView }) {
  if (!risk.freeboard) {
    return null;
  }

  const { now, atEnd, unit } = risk.freeboard;
  const terms = asset.elevation === null ? "above the gauge's zero" : `on ${asset.datum ?? "the gauge's datum"}`;
  return (
    <Card title="Freeboard" note={`The crest above the best fit's 100-year flood, scenario ${scenario}`}>
      <Table
        rows={[now, atEnd]}
        columns={[
          { title: "Year", cell: ({ year }) => `${year}${year === asset.endOfLife ? ", end of life" : ""}` },
          { title: "Crest", cell: ({ crest }) => height(crest, unit), numeric: true },
          { title: "100-year flood", cell: ({ flood }) => height(flood, unit), numeric: true },
          { title: "Freeboard", cell: (row) => <strong>{height(row.height, unit)}</strong>, numeric: true },
        ]}
      />
      <p class="muted">Heights are {terms}. A freeboard below zero means that this flood overtops the asset.</p>
    </Card>
  );
}
