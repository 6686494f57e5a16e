import { useMemo, useState } from "preact/hooks";
import { route, send } from "../api/client";
import type { Observation, Site } from "../api/sites";
import { Card } from "../parts/Card";
import { ExportButtons } from "../parts/ExportButtons";
import { number } from "../parts/figures";
import { Form, NumberField, TextField, type Entries } from "../parts/Form";
import { Warnings } from "../parts/States";
import { numberColumn, Table, type Column } from "../parts/Table";

interface Props {
  site: Site;
  observations: Observation[];
  asOf?: string;
}

export function Observations({ site, observations, asOf }: Props) {
  const [correcting, setCorrecting] = useState<Observation>();
  const [warnings, setWarnings] = useState<string[]>([]);
  const newestFirst = useMemo(
    () => observations.toReversed().sort((a, b) => Number(a.year === null) - Number(b.year === null)),
    [observations],
  );
  const isAnnual = (site.series ?? "annual") === "annual";
  const valueLabel = site.unit ? `Value (${site.unit})` : "Value";
  const yearLabel = site.yearBasis?.endsWith("water") ? "Water year" : "Year";
  const keyOf = ({ year, date }: Observation) => (isAnnual || date === null ? String(year) : date);

  const record = async (entries: Entries) => {
    const observation = {
      year: entries.number("year"),
      date: entries.text("date"),
      value: entries.number("value"),
      paired: entries.number("paired"),
    };
    const address = route(["sites", site.id, "observations"], { reason: entries.text("reason") });
    const outcome = await send<{ added: number; warnings: string[] }>("POST", address, [observation]);
    setWarnings(outcome.warnings);
    return outcome.added > 0 ? "Recorded." : "That observation was already stored.";
  };
  const correct = async (entries: Entries, was: Observation) => {
    await send("PATCH", route(["sites", site.id, "observations", keyOf(was)]), {
      value: entries.number("value"),
      reason: entries.text("reason"),
    });
    setCorrecting(undefined);
  };

  const columns: Column<Observation>[] = [
    numberColumn(
      yearLabel,
      (row) => row.year,
      (year) => year ?? "unknown",
    ),
    { title: "Date", cell: ({ date }) => <span class="unbroken">{date}</span> },
    numberColumn(
      valueLabel,
      (row) => row.value,
      (value) => number(value, 7),
    ),
    { title: "Codes", cell: ({ codes, flags }) => codes ?? flags },
    {
      title: "Change",
      cell: (row) =>
        !asOf &&
        row.year !== null && (
          <button class="link" aria-label={`Correct ${keyOf(row)}`} onClick={() => setCorrecting(row)}>
            Correct
          </button>
        ),
    },
  ];

  return (
    <Card title="Observations" actions={<ExportButtons of={["observations", site.id]} query={{ asOf }} />}>
      {asOf ? (
        <p class="muted">The past cannot be changed. Go back to now to record or correct an observation.</p>
      ) : correcting ? (
        <Form
          key={keyOf(correcting)}
          submit={`Correct ${keyOf(correcting)}`}
          onSubmit={(entries) => correct(entries, correcting)}
        >
          <NumberField label={valueLabel} name="value" initial={correcting.value} required />
          <TextField label="Reason" name="reason" required />
          <button type="button" onClick={() => setCorrecting(undefined)}>
            Cancel
          </button>
        </Form>
      ) : (
        <Form submit="Record" onSubmit={record}>
          {isAnnual ? (
            <NumberField label={yearLabel} name="year" required />
          ) : (
            <TextField label="Date" name="date" placeholder="2024-03-14" required />
          )}
          <NumberField label={valueLabel} name="value" required />
          {site.series === "pairs" && <NumberField label="Second load" name="paired" required />}
          <TextField label="Reason" name="reason" placeholder="optional" />
        </Form>
      )}
      <Warnings of={warnings} />
      <Table rows={newestFirst} columns={columns} pageSize={8} />
      {observations.length < site.observationCount && site.series !== "annual" && (
        <p class="muted">Only the latest is listed. Export the record to see it all; import a revised file to correct it.</p>
      )}
    </Card>
  );
}
