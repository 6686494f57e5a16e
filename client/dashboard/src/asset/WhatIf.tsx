import { useState } from "preact/hooks";
import type { AssetRiskView } from "../api/assets";
import { route } from "../api/client";
import type { AssetRisk } from "../api/reports";
import { useAnswer } from "../api/useAnswer";
import { Card } from "../parts/Card";
import { framed, height, level, percent, period, span } from "../parts/figures";
import { Form, NumberField } from "../parts/Form";
import { Loaded } from "../parts/States";
import { Table } from "../parts/Table";
import { queryOf, type View } from "../shell/view";

const freeboardColumn = {
  title: "Freeboard",
  cell: ({ freeboard }: AssetRisk) => height(freeboard?.now.height, freeboard?.unit ?? null),
  numeric: true,
};

export function WhatIf({ view, present }: { view: View; present: AssetRiskView }) {
  const [capacity, setCapacity] = useState<number>();
  const tried = useAnswer<AssetRiskView>(
    capacity === undefined ? null : route(["assets", present.asset.id, "risk"], { ...queryOf(view), capacity }),
  );
  const { unit } = present.risk;
  const moved = present.asset.fragility ? "The whole fragility curve moves with its median. " : "";

  return (
    <Card title="What if its capacity changed?" note={`${framed(present)}. ${moved}Nothing is stored.`}>
      <Form submit="Try" onSubmit={(entries) => setCapacity(entries.number("capacity"))}>
        <NumberField
          label={unit ? `Capacity (${unit})` : "Capacity"}
          name="capacity"
          placeholder={level(present.risk.capacity, null)}
          required
        />
      </Form>
      {capacity !== undefined && (
        <Loaded answer={tried}>
          {({ risk }) => (
            <Table
              rows={[
                { label: "As it is", ...present.risk },
                { label: "What if", ...risk },
              ]}
              columns={[
                { title: "Case", cell: ({ label }) => label },
                { title: "Capacity", cell: (row) => level(row.capacity, unit), numeric: true },
                ...(risk.freeboard ? [freeboardColumn] : []),
                { title: `Chance over ${span(present)}`, cell: (row) => percent(row.failureProbability), numeric: true },
                { title: `Return period in ${present.from}`, cell: (row) => period(row.returnPeriod), numeric: true },
              ]}
            />
          )}
        </Loaded>
      )}
    </Card>
  );
}
