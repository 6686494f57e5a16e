import { ink, strokeOf } from "./palette";

export function Dot({ colour }: { colour: string }) {
  return (
    <svg class="dot" width={12} height={12} aria-hidden="true">
      <circle cx={6} cy={6} r={5} fill={colour} stroke={ink} stroke-width={0.6} />
    </svg>
  );
}

/** The names are in the order of the palette's strokes. */
export function Legend({ lines, dots }: { lines: string[]; dots?: string }) {
  return (
    <ul class="legend">
      {dots && (
        <li>
          <Dot colour={ink} />
          {dots}
        </li>
      )}
      {lines.map((name, index) => (
        <li key={name}>
          <svg width={26} height={10} aria-hidden="true">
            <path
              d="M0 5H26"
              stroke={strokeOf(index).stroke}
              stroke-dasharray={strokeOf(index).strokeDasharray}
              stroke-width={2.5}
            />
          </svg>
          {name}
        </li>
      ))}
    </ul>
  );
}
