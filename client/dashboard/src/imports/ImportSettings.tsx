import type { Query } from "../api/client";

/** The service's messages name these as flags, such as --column. */
const readingOptions: Record<string, string[]> = {
  column: [],
  "paired-column": [],
  site: [],
  unit: [],
  hazard: ["river", "tide", "rain", "wind", "waves", "other"],
  series: ["annual", "monthly", "daily", "hourly", "events"],
  "year-basis": ["calendar", "water", "uk-water"],
  decimal: ["point", "comma"],
  dates: ["day-first", "month-first"],
  table: ["observations", "wide", "sites", "assets", "covariates", "mean-sea-level", "rating"],
  sheet: [],
  encoding: [],
  missing: [],
  descriptors: [],
};

export function ImportSettings({ settings, onChange }: { settings: Query; onChange: (settings: Query) => void }) {
  const field = (name: string, label: string, choices: string[] = []) => {
    const set = ({ currentTarget }: { currentTarget: { value: string } }) =>
      onChange({ ...settings, [name]: currentTarget.value });
    return (
      <label key={name}>
        {label}
        {choices.length === 0 ? (
          <input type="text" defaultValue={String(settings[name] ?? "")} onChange={set} />
        ) : (
          <select onChange={set}>
            {["", ...choices].map((choice) => (
              <option key={choice} value={choice}>
                {choice || "automatic"}
              </option>
            ))}
          </select>
        )}
      </label>
    );
  };
  const tick = (name: string, label: string) => (
    <label class="check">
      <input type="checkbox" checked={!!settings[name]} onChange={() => onChange({ ...settings, [name]: !settings[name] })} />
      {label}
    </label>
  );

  return (
    <>
      <div class="row">
        {field("portfolio", "Into portfolio")}
        {field("reason", "Reason")}
        {field("linkWithinKm", "Link to the nearest gauge within (km)")}
        {field("percentile", "Percentile of NOAA's sea levels", ["17", "50", "83"])}
        {field("design-return-period", "Without a capacity, assume a return period of (years)")}
        {tick("revise", "Revise changed values")}
        {tick("newSites", "Register new sites")}
      </div>
      <details>
        <summary>How to read the files</summary>
        <div class="row">{Object.entries(readingOptions).map(([name, choices]) => field(name, `--${name}`, choices))}</div>
      </details>
    </>
  );
}
