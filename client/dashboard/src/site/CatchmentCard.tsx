import { route, send } from "../api/client";
import type { Site } from "../api/sites";
import { Card } from "../parts/Card";
import { number } from "../parts/figures";
import { Form, NumberField, TextField, type Entries } from "../parts/Form";

export function CatchmentCard({ site, editable }: { site: Site; editable: boolean }) {
  const { catchment } = site;
  const save = async (entries: Entries) => {
    const changed = { areaKm2: entries.number("area"), donor: entries.text("donor") ?? "" };
    await send("PUT", route(["sites", site.id]), { catchment: changed });
    return "The catchment is stored. A transferred model follows within seconds.";
  };

  return (
    <Card title="Catchment" note="A river site with under ten years of record takes its floods from other gauges.">
      <p>
        {catchment ? `It drains ${number(catchment.areaKm2, 4)} km².` : "Its drainage area is not known."}
        {catchment?.donor && ` Its donor is gauge ${catchment.donor}.`}
      </p>
      {editable && (
        <Form submit="Store the catchment" onSubmit={save}>
          <NumberField label="Drainage area (km²)" name="area" initial={catchment?.areaKm2} required />
          <TextField label="Donor on the same river" name="donor" initial={catchment?.donor} placeholder="similar gauges" />
        </Form>
      )}
    </Card>
  );
}
