import { useState } from "preact/hooks";
import { route, send } from "../api/client";
import { Card } from "../parts/Card";
import { count } from "../parts/figures";
import { Form, TextField, type Entries } from "../parts/Form";
import { SiteLink } from "../parts/Links";
import { Table, textColumn, type Column } from "../parts/Table";
import { chosenIn, ModelChoices } from "./ModelChoices";

interface Kept {
  site: string;
  reason: string;
}

const columns: Column<Kept>[] = [
  { title: "Keeps its model", cell: ({ site }) => <SiteLink id={site} /> },
  textColumn("Why", (row) => row.reason),
];

export function PortfolioModel({ portfolio }: { portfolio: string }) {
  const [kept, setKept] = useState<Kept[]>([]);
  const specify = async (entries: Entries) => {
    const address = route(["portfolios", portfolio, "specification"], { reason: entries.text("reason") });
    const result = await send<{ sites: number; kept: Kept[] }>("POST", address, chosenIn(entries));
    setKept(result.kept);
    return `${count(result.sites, "site")} took the model.`;
  };

  return (
    <Card
      title="One model for all sites"
      note="This replaces each site's own model, and ends the approvals of those that change."
    >
      <Form submit="Refit all sites" onSubmit={specify}>
        <ModelChoices of={null} />
        <TextField label="Why" name="reason" required />
      </Form>
      {kept.length > 0 && <Table rows={kept} columns={columns} />}
    </Card>
  );
}
