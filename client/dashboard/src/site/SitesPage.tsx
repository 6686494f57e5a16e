import { useState } from "preact/hooks";
import { namesOf } from "../api/cautions";
import { route } from "../api/client";
import type { SiteSummary } from "../api/sites";
import { useList } from "../api/useAnswer";
import { PageHeading } from "../parts/Card";
import { instant } from "../parts/figures";
import { SiteLink } from "../parts/Links";
import { Empty, Loaded } from "../parts/States";
import { Table, textColumn, type Column } from "../parts/Table";
import type { View } from "../shell/view";
import { PortfolioModel } from "./PortfolioModel";

const columns: Column<SiteSummary>[] = [
  { title: "Site", cell: ({ id }) => <SiteLink id={id} />, order: ({ id }) => id },
  textColumn("Name", (site) => site.name),
  textColumn("Hazard", (site) => site.hazard),
  textColumn("Unit", (site) => site.unit),
  textColumn("Model", (site) => site.fitFailure ?? site.status),
  textColumn("Cautions", (site) => namesOf(site.cautions)),
  {
    title: "Last change",
    cell: ({ changedAt }) => <span class="unbroken">{instant(changedAt)}</span>,
    order: ({ changedAt }) => changedAt,
  },
];

export function SitesPage({ view }: { view: View }) {
  const sites = useList<SiteSummary>(route(["sites"], { portfolio: view.portfolio, asOf: view.asOf }));
  const [search, setSearch] = useState("");
  const matches = ({ id, name, hazard, status, cautions }: SiteSummary) =>
    [id, name, hazard, status, namesOf(cautions)].join(" ").toLowerCase().includes(search.toLowerCase());
  const box = (
    <input
      type="search"
      aria-label="Search"
      placeholder="Name, id, hazard or caution"
      value={search}
      onInput={(event) => setSearch(event.currentTarget.value)}
    />
  );

  return (
    <>
      <PageHeading title="Sites" note={`Where the hazards of portfolio ${view.portfolio} are measured.`} actions={box} />
      <section class="card">
        <Loaded answer={sites}>
          {(all) =>
            all.some(matches) ? (
              <Table rows={all.filter(matches)} columns={columns} pageSize={20} />
            ) : (
              <Empty>No site matches. Clear the search, or import sites.</Empty>
            )
          }
        </Loaded>
      </section>
      {!view.asOf && <PortfolioModel portfolio={view.portfolio} />}
    </>
  );
}
