import { route, send } from "../api/client";
import type { Site } from "../api/sites";
import { Card } from "../parts/Card";
import { count, number } from "../parts/figures";
import { Choice, Form, NumberField, TextField, type Entries } from "../parts/Form";

const distributions = [
  "gev",
  "gumbel",
  "log-gumbel",
  "normal",
  "lognormal",
  "lognormal3",
  "gamma",
  "pearson3",
  "log-pearson3",
  "weibull",
  "logistic3",
  "wakeby",
];
const methods = ["moments", "lmoments", "mle", "gmle", "tail-moments", "expected-moments"];
const trends = ["none", "location", "scale", "location-scale", "auto"];

const inWords = (name: string) => name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

export function ModelCard({ site, editable }: { site: Site; editable: boolean }) {
  const { model, fit, specification } = site;
  const specify = async (entries: Entries) => {
    const chosen = {
      distribution: entries.text("distribution"),
      method: entries.text("method"),
      trend: entries.text("trend"),
      threshold: entries.number("threshold"),
      automaticThreshold: specification?.automaticThreshold && entries.number("threshold") === undefined,
    };
    await send("PUT", route(["sites", site.id, "specification"], { reason: entries.text("reason") }), {
      ...specification,
      ...chosen,
    });
    return "The model is stored.";
  };

  return (
    <Card title="Model">
      {model && (
        <p>
          <strong>{model.distribution ?? model.kind}</strong>,{" "}
          {fit ? `fitted by ${fit.method} to ${count(fit.n, "value")}` : "declared"}. In {model.referenceYear}:{" "}
          {Object.entries(model.parameters)
            .map(([name, value]) => `${inWords(name)} ${number(value, 4)}`)
            .join(", ")}
          .{fit?.trendContinues && " The slope is the rise of the sea, and goes on after the record."}
          {site.meanSeaLevels.length > 0 && ` The mean sea level of ${count(site.meanSeaLevels.length, "year")} is stored.`}
        </p>
      )}
      {editable && (
        <Form submit="Change the model" onSubmit={specify}>
          <Choice
            label="Distribution"
            name="distribution"
            options={distributions}
            initial={specification?.distribution}
            placeholder="automatic"
          />
          <Choice label="Method" name="method" options={methods} initial={specification?.method} placeholder="automatic" />
          <Choice label="Trend" name="trend" options={trends} initial={specification?.trend} placeholder="automatic" />
          {site.series !== "annual" && (
            <NumberField
              label={`Threshold (${site.unit ?? "no unit"})`}
              name="threshold"
              initial={specification?.threshold}
              placeholder={specification?.automaticThreshold ? "automatic" : "none"}
            />
          )}
          <TextField label="Why" name="reason" placeholder="optional" />
        </Form>
      )}
    </Card>
  );
}
