import { useState } from "preact/hooks";
import { messageOf } from "./client";

export interface Action {
  busy: boolean;
  error?: string;
  message?: string;
  /** The work may return a message that confirms it. */
  run: (work: () => Promise<unknown>) => void;
}

export const storedEvent = "freeboard:stored";

export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, "run">>({ busy: false });
  const perform = async (work: () => Promise<unknown>) => {
    setState({ busy: true });
    try {
      const outcome = await work();
      setState({ busy: false, message: typeof outcome === "string" ? outcome : undefined });
      dispatchEvent(new Event(storedEvent));
    } catch (error) {
      setState({ busy: false, error: messageOf(error) });
    }
  };
  return { ...state, run: (work) => void perform(work) };
}
