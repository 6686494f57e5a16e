import { nameOf, namesOf, type Caution } from "../api/cautions";

export function Cautions({ of }: { of: Caution[] }) {
  return (
    <>
      {of.map(({ code, message }) => (
        <p key={message} class="notice warning">
          <strong class="sentence-case">{nameOf(code)}.</strong> {message}
        </p>
      ))}
    </>
  );
}

/** For a row of a table. An assumed capacity is left out, because it is marked beside the capacity. */
export function CautionMark({ of }: { of: Caution[] }) {
  const cautions = of.filter(({ code }) => code !== "assumed-capacity");
  return cautions.length === 0 ? null : (
    <div class="muted" title={cautions.map(({ message }) => message).join("\n")}>
      ⚠ {namesOf(cautions)}
    </div>
  );
}
