import type { Account, AccountedValue, NamedLevels } from "../api/accounts";
import { Card } from "../parts/Card";
import { level, number, percent, whole } from "../parts/figures";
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

  return (
    <Card title="Account of the fit">
      {account.statements.map(({ topic, text }) => (
        <p key={topic}>
          <strong>{topic}.</strong> {text}
        </p>
      ))}
      {account.levels.length > 0 && <Table rows={account.levels} columns={levelColumns} />}
      {account.values.length > 0 && <Table rows={account.values} columns={valueColumns} />}
    </Card>
  );
}
