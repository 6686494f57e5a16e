import type { Account, AccountedValue, Donor, NamedLevels } from "../api/accounts";
import { Card } from "../parts/Card";
import { level, number, percent, whole } from "../parts/figures";
import { SiteLink } from "../parts/Links";
import { numberColumn, Table, textColumn, type Column } from "../parts/Table";

function amount({ value, lower, upper }: AccountedValue, unit: string | null): string {
  const exact = (limit: number) => `${number(limit, 7)} ${unit ?? ""}`.trim();
  if (lower !== undefined) {
    return upper === undefined ? `over ${exact(lower)}` : `${number(lower, 7)} to ${exact(upper)}`;
  }
  if (upper !== undefined) {
    return `under ${exact(upper)}`;
  }
  return value === null ? "none" : exact(value);
}

export function AccountCard({ account, unit }: { account: Account; unit: string | null }) {
  const valueColumns: Column<AccountedValue>[] = [
    numberColumn(
      "Year",
      (row) => row.year,
      (year) => year ?? "undated",
    ),
    numberColumn(
      "Value",
      (row) => row.value,
      (_, row) => amount(row, unit),
    ),
    textColumn("Treated as", (row) => row.treatment.replace("-", " ")),
    { title: "Why", cell: (row) => row.reason },
  ];
  const weights = account.levels.some(({ weight }) => weight !== null)
    ? [numberColumn<NamedLevels>("Weight", (row) => row.weight, percent)]
    : [];
  const levelColumns: Column<NamedLevels>[] = [
    { title: "Best fit", cell: (row) => row.name },
    ...weights,
    ...(account.levels[0]?.levels ?? []).map(({ period }) =>
      numberColumn<NamedLevels>(
        `${whole(period)} years`,
        (row) => row.levels.find((each) => each.period === period)?.level ?? null,
        (value) => level(value, unit),
      ),
    ),
  ];
  const donorColumns: Column<Donor>[] = [
    { title: "Donor", cell: (row) => <SiteLink id={row.site} /> },
    numberColumn(
      "Weight",
      (row) => row.weight,
      (weight) => weight?.toFixed(3),
    ),
    numberColumn(
      "Area (km²)",
      (row) => row.areaKm2,
      (area) => number(area, 4),
    ),
    numberColumn(
      "Distance (km)",
      (row) => row.distanceKm,
      (distance) => number(distance, 3),
    ),
    numberColumn(
      "2-year flood",
      (row) => row.indexFlood,
      (flood) => level(flood, unit),
    ),
  ];

  return (
    <Card title="Account of the fit">
      {account.statements.map(({ topic, text }) => (
        <p key={topic}>
          <strong>{topic}.</strong> {text}
        </p>
      ))}
      {account.levels.length > 0 && <Table rows={account.levels} columns={levelColumns} />}
      {account.donors.length > 0 && <Table rows={account.donors} columns={donorColumns} />}
      {account.values.length > 0 && <Table rows={account.values} columns={valueColumns} />}
    </Card>
  );
}
