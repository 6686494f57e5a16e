import { useState } from "preact/hooks";
import { request, route, type Query } from "../api/client";
import type { ImportResult } from "../api/imports";
import { useAction } from "../api/useAction";
import { Card, PageHeading } from "../parts/Card";
import { Outcome } from "../parts/States";
import { addressOf, type View } from "../shell/view";
import { DropZone } from "./DropZone";
import { ImportSettings } from "./ImportSettings";
import { ImportSummary } from "./ImportSummary";
import { RecentImports } from "./RecentImports";

export function ImportPage({ view }: { view: View }) {
  const [files, setFiles] = useState<File[]>([]);
  const [settings, setSettings] = useState<Query>({ portfolio: view.portfolio });
  const [result, setResult] = useState<ImportResult>();
  const action = useAction();

  const submit = (chosen: File[], query: Query, dryRun: boolean) =>
    action.run(async () => {
      setResult(undefined);
      const body = new FormData();
      chosen.forEach((file) => body.append("files", file));
      const reply = await request(route(["imports"], { ...query, dryRun }), { method: "POST", body });
      setResult((await reply.json()) as ImportResult);
    });
  const preview = (chosen: File[], query: Query) => {
    setFiles(chosen);
    setSettings(query);
    if (chosen.length > 0) {
      submit(chosen, query, true);
    }
  };

  return (
    <>
      <PageHeading
        title="Import"
        note="Agency files, or your own tables of sites, observations and assets. Nothing is stored until you confirm."
      />
      <Card title="Files">
        <fieldset class="stack bare" disabled={action.busy}>
          <DropZone files={files} onChoose={(chosen) => preview(chosen, settings)} />
          <ImportSettings settings={settings} onChange={(changed) => preview(files, changed)} />
        </fieldset>
        {action.busy && <progress aria-label="Reading the files" />}
        <Outcome of={action} />
      </Card>
      {result && (
        <Card
          title={result.dryRun ? "What would change" : "Imported"}
          note={result.files.map(({ name, format }) => `${name}: ${format}`).join(" · ")}
          actions={
            result.dryRun ? (
              <button class="primary" disabled={result.problems.length > 0} onClick={() => submit(files, settings, false)}>
                Confirm import
              </button>
            ) : (
              <a href={addressOf({ page: "", portfolio: result.portfolio, asOf: undefined })}>
                Open portfolio {result.portfolio}
              </a>
            )
          }
        >
          <ImportSummary result={result} />
        </Card>
      )}
      <RecentImports />
    </>
  );
}
