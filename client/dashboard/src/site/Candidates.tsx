import { route } from "../api/client";
import type { Candidate } from "../api/diagnostics";
import { useAnswer } from "../api/useAnswer";
import { Card } from "../parts/Card";
import { Empty, Loaded } from "../parts/States";
import { numberColumn, Table, textColumn } from "../parts/Table";

export function Candidates({ id, asOf }: { id: string; asOf?: string }) {
  const candidates = useAnswer<Candidate[]>(route(["sites", id, "candidates"], { asOf }));
  return (
    <Card title="Candidate models" note="By maximum likelihood, the best first. Differences under 2 mean little.">
      <Loaded answer={candidates}>
        {(rows) => {
          const behind = (score: "aic" | "bic") => (row: Candidate) => row[score] - Math.min(...rows.map((each) => each[score]));
          const columns = [
            textColumn<Candidate>("Distribution", (row) => row.distribution),
            textColumn<Candidate>("Trend", (row) => row.trend),
            numberColumn<Candidate>("Parameters", (row) => row.parameters, String),
            numberColumn("ΔAIC", behind("aic"), (value) => value?.toFixed(1)),
            numberColumn("ΔBIC", behind("bic"), (value) => value?.toFixed(1)),
          ];
          return rows.length === 0 ? (
            <Empty>No other model can be compared with this kind.</Empty>
          ) : (
            <Table rows={rows} columns={columns} pageSize={7} />
          );
        }}
      </Loaded>
    </Card>
  );
}
