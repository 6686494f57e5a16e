import { useState } from "preact/hooks";
import { messageOf } from "./client";

export interface Action {
  busy: boolean;
  error?: string;
  message?: string;
  /** The work may return a message that confirms it. */
  run: (work: () => unknown) => void;
}

export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, "run">>({ busy: false });
  const perform = async (work: () => unknown) => {
    setState({ busy: true });
    try {
      const outcome = await work();
      setState({ busy: false, message: typeof outcome === "string" ? outcome : undefined });
    } catch (error) {
      setState({ busy: false, error: messageOf(error) });
    }
  };
  return { ...state, run: (work) => void perform(work) };
}
