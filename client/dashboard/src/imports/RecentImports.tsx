import { route, send } from "../api/client";
import type { StoredImport } from "../api/imports";
import { useAction } from "../api/useAction";
import { useRunningList } from "../api/useRunningList";
import { Card } from "../parts/Card";
import { count, instant } from "../parts/figures";
import { Outcome } from "../parts/States";
import { Table } from "../parts/Table";

export function RecentImports() {
  const imports = useRunningList<StoredImport>(route(["imports"], { limit: 10 })).value ?? [];
  const action = useAction();
  const status = ({ id, status, progress, failure, isUnfinished }: StoredImport) =>
    status === "running" ? (
      <>
        <progress value={progress} aria-label={`Import ${id}`} />{" "}
        <button onClick={() => action.run(() => send("DELETE", route(["imports", id])))}>Stop</button>
      </>
    ) : (
      <>
        {[status, failure].filter(Boolean).join(": ")}{" "}
        {isUnfinished && (
          <button onClick={() => action.run(() => send("POST", route(["imports", id, "dismissal"])))}>Dismiss the warning</button>
        )}
      </>
    );

  return imports.length === 0 ? null : (
    <Card title="Recent imports" note="An import goes on by itself if this page is closed, or after the service restarts.">
      <Table
        rows={imports}
        columns={[
          { title: "Started", cell: ({ startedAt }) => instant(startedAt) },
          { title: "By", cell: ({ by }) => by },
          { title: "Portfolio", cell: ({ portfolio }) => portfolio },
          { title: "Files", cell: ({ files }) => (files.length > 3 ? count(files.length, "file") : files.join(", ")) },
          { title: "Id", cell: ({ id }) => id },
          { title: "Status", cell: status },
        ]}
      />
      <Outcome of={action} />
    </Card>
  );
}
