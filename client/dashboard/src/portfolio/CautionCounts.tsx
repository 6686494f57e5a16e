import { nameOf, type CautionCount } from "../api/cautions";
import type { Report } from "../api/reports";
import { Card } from "../parts/Card";
import { framed, number } from "../parts/figures";
import { Empty } from "../parts/States";
import { numberColumn, Table, textColumn, type Column } from "../parts/Table";

const columns: Column<CautionCount>[] = [
  textColumn("Caution", (row) => nameOf(row.code)),
  numberColumn(
    "Assets",
    (row) => row.assets,
    (assets) => number(assets, 15),
  ),
  numberColumn(
    "Their expected failures",
    (row) => row.expectedFailures,
    (failures) => number(failures),
  ),
];

export function CautionCounts({ report }: { report: Report }) {
  return (
    <Card title="Reasons for doubt" note={`${framed(report)}. An asset's page explains each of its cautions.`}>
      {report.cautions.length === 0 ? <Empty>No asset has a caution.</Empty> : <Table rows={report.cautions} columns={columns} />}
    </Card>
  );
}
