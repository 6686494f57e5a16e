import { useState } from "preact/hooks";
import { useAnswer } from "../api/useAnswer";
import { Card, PageHeading } from "../parts/Card";
import { Loaded } from "../parts/States";
import { Table } from "../parts/Table";
import { sketch, type OpenApi, type Operation } from "./openapi";

const address = "openapi/v1.json";

export function ReferencePage() {
  const answer = useAnswer<OpenApi>(address);
  return (
    <>
      <PageHeading
        title="API reference"
        note="This dashboard uses nothing else. Send a key as Authorization: Bearer. Errors are RFC 9457 problem details."
        actions={<a href={address}>OpenAPI document</a>}
      />
      <Loaded answer={answer}>
        {(document) => {
          const entries = Object.entries(document.paths).flatMap(([path, methods]) =>
            Object.entries(methods).map(([method, operation]) => ({
              path,
              method,
              operation,
              group: operation.tags?.[0] ?? "Other",
            })),
          );
          return [...new Set(entries.map(({ group }) => group))].map((title) => (
            <Card key={title} title={title}>
              {entries
                .filter(({ group }) => group === title)
                .map((entry) => (
                  <Entry key={entry.method + entry.path} document={document} {...entry} />
                ))}
            </Card>
          ));
        }}
      </Loaded>
    </>
  );
}

function Entry({ path, method, operation, document }: { path: string; method: string; operation: Operation; document: OpenApi }) {
  const [open, setOpen] = useState(false);
  const bodies = [["Request", operation.requestBody] as const, ...Object.entries(operation.responses ?? {})];
  return (
    <details class="operation" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <span class="method">{method.toUpperCase()}</span> <code>{path}</code> <span class="muted">{operation.summary}</span>
      </summary>
      {operation.description && <p>{operation.description}</p>}
      {open && operation.parameters && (
        <Table
          rows={operation.parameters}
          pageSize={50}
          columns={[
            { title: "Parameter", cell: ({ name }) => <code>{name}</code> },
            { title: "In", cell: (parameter) => `${parameter.in}${parameter.required ? ", required" : ""}` },
            { title: "Type", cell: ({ schema }) => String(sketch(schema, document)) },
            { title: "Meaning", cell: ({ description }) => description },
          ]}
        />
      )}
      {open &&
        bodies.flatMap(([name, body]) =>
          Object.entries(body?.content ?? {}).map(([type, { schema }]) => (
            <div key={name + type}>
              <h3>
                {name} <span class="muted">{type}</span>
              </h3>
              {schema && <pre tabIndex={0}>{JSON.stringify(sketch(schema, document), null, 2)}</pre>}
            </div>
          )),
        )}
    </details>
  );
}
