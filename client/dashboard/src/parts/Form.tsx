import type { ComponentChildren } from "preact";
import { useAction } from "../api/useAction";
import { Outcome } from "./States";

/** What was typed. An empty field is undefined, never zero. */
export class Entries {
  constructor(private readonly data: FormData) {}

  text(name: string): string | undefined {
    const value = this.data.get(name);
    return typeof value === "string" && value.trim() !== "" ? value.trim() : undefined;
  }

  number(name: string): number | undefined {
    const text = this.text(name);
    return text === undefined ? undefined : Number(text);
  }
}

interface FormProps {
  submit: string;
  onSubmit: (entries: Entries) => unknown;
  children?: ComponentChildren;
}

export function Form({ submit, onSubmit, children }: FormProps) {
  const action = useAction();
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        const entries = new Entries(new FormData(event.currentTarget));
        action.run(() => onSubmit(entries));
      }}
    >
      <div class="row">
        {children}
        <button class="primary" disabled={action.busy}>
          {submit}
        </button>
      </div>
      <Outcome of={action} />
    </form>
  );
}

interface FieldProps {
  label: string;
  name: string;
  initial?: string | number | null;
  required?: boolean;
  placeholder?: string;
}

export function TextField({ label, initial, ...input }: FieldProps) {
  return (
    <label>
      {label}
      <input type="text" defaultValue={String(initial ?? "")} {...input} />
    </label>
  );
}

export function NumberField({ label, initial, ...input }: FieldProps) {
  return (
    <label>
      {label}
      <input type="number" step="any" defaultValue={String(initial ?? "")} {...input} />
    </label>
  );
}

/** With a placeholder, the choice may be left open. */
export function Choice({ label, name, initial, placeholder, options }: FieldProps & { options: string[] }) {
  const all = [...(placeholder ? [""] : []), ...new Set([...options, ...(initial ? [String(initial)] : [])])];
  const first = String(initial ?? all[0]);
  return (
    <label>
      {label}
      <select
        name={name}
        ref={(select) => {
          // A live update draws the form again, and must not undo what was chosen meanwhile.
          if (select && !select.dataset.started) {
            select.dataset.started = "yes";
            select.value = first;
          }
        }}
      >
        {all.map((option) => (
          <option key={option} value={option}>
            {option || placeholder}
          </option>
        ))}
      </select>
    </label>
  );
}
