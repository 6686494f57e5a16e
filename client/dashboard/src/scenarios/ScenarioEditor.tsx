import { route, send } from "../api/client";
import type { Adjustment, Scenario } from "../api/scenarios";
import { Card } from "../parts/Card";
import { Choice, Form, NumberField, TextField, type Entries } from "../parts/Form";

interface Props {
  editing?: Scenario;
  thisYear: number;
  onSaved: (name: string) => void;
  onClose: () => void;
}

/** A new scenario is one adjustment in a form. A stored one is edited whole, as JSON, so that no part of it is lost. */
export function ScenarioEditor({ editing, thisYear, onSaved, onClose }: Props) {
  const save = async (scenario: Scenario) => {
    const stored = await send<Scenario>("PUT", route(["scenarios", scenario.name]), scenario);
    onSaved(stored.name);
    return `Stored ${stored.name} as version ${stored.version ?? 1}.`;
  };

  if (editing) {
    const text = JSON.stringify({ ...editing, version: undefined }, (_, value: unknown) => value ?? undefined, 2);
    return (
      <Card
        title={`Edit ${editing.name}`}
        note="Saving adds a version; the earlier ones stay."
        actions={<button onClick={onClose}>Close</button>}
      >
        <Form submit="Save scenario" onSubmit={(entries) => save(JSON.parse(entries.text("json") ?? "") as Scenario)}>
          <label>
            Definition
            <textarea name="json" rows={14} cols={80} defaultValue={text} spellcheck={false} />
          </label>
        </Form>
      </Card>
    );
  }

  return (
    <Card
      title="Write a scenario"
      note="Fill in what changes. Once it is saved, Edit gives every option, such as tags and covariates."
    >
      <Form submit="Save scenario" onSubmit={(entries) => save(scenarioOf(entries))}>
        <fieldset class="row">
          <legend>Scenario</legend>
          <TextField label="Name" name="name" required />
          <TextField label="Description" name="description" />
          <Choice label="Based on" name="base" options={["current", "trend", "stationary"]} />
          <Choice label="Hazard" name="hazard" options={["river", "tide", "rain", "wind", "waves", "other"]} placeholder="all" />
          <NumberField label="Changes begin in" name="from" initial={thisYear} required />
          <NumberField label="Reached by" name="reachedBy" placeholder={`${thisYear + 50}`} />
        </fieldset>
        <fieldset class="row">
          <legend>Changes</legend>
          <NumberField label="Growth per decade (%)" name="growth" />
          <NumberField label="Frequency factor" name="frequencyFactor" />
          <NumberField label="Intensity factor" name="intensityFactor" />
          <NumberField label="Rise in level (m)" name="rise" />
        </fieldset>
      </Form>
    </Card>
  );
}

function scenarioOf(entries: Entries): Scenario {
  const [from, reachedBy, growth, rise] = ["from", "reachedBy", "growth", "rise"].map((name) => entries.number(name));
  const [frequencyFactor, intensityFactor] = [entries.number("frequencyFactor"), entries.number("intensityFactor")];
  const adjustment: Adjustment = { hazard: entries.text("hazard"), from, frequencyFactor, intensityFactor };
  if ((frequencyFactor ?? intensityFactor) !== undefined) {
    adjustment.reachedBy = reachedBy;
  } else if (reachedBy !== undefined && rise === undefined) {
    throw new Error('"Reached by" applies to a factor or a rise. Growth per decade goes on without end.');
  }
  if (growth !== undefined) {
    adjustment.magnificationPerDecade = 1 + growth / 100;
  }
  if (rise !== undefined) {
    if (from === undefined || reachedBy === undefined) {
      throw new Error("Give the year by which the rise is reached.");
    }
    adjustment.addedPath = {
      unit: "m",
      points: [
        { year: from, value: 0 },
        { year: reachedBy, value: rise },
      ],
    };
  }

  return {
    name: entries.text("name") ?? "",
    description: entries.text("description"),
    base: entries.text("base") ?? "current",
    adjustments: [adjustment],
  };
}
