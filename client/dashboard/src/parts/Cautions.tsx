import { nameOf, type Caution } from "../api/cautions";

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
