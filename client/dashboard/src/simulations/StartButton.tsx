import type { Job } from "../api/simulations";
import { useAction } from "../api/useAction";
import { Outcome } from "../parts/States";
import type { View } from "../shell/view";
import { startSimulation } from "./useSimulation";

export function StartButton({ view, running }: { view: View; running?: Job }) {
  const action = useAction();
  return running ? (
    <progress value={running.progress} aria-label="Simulating" />
  ) : (
    <>
      <button class="link" disabled={action.busy} onClick={() => action.run(() => startSimulation(view))}>
        Run a simulation
      </button>
      <Outcome of={action} />
    </>
  );
}
