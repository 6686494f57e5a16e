import { createContext } from "preact";
import { useContext, useEffect, useRef, useState } from "preact/hooks";
import { get, getAll, messageOf } from "./client";

/** Changes whenever the service has stored something. */
export const Position = createContext(0);

export interface Answer<T> {
  value?: T;
  error?: string;
  retry: () => void;
}

type Loader<T> = (address: string, signal: AbortSignal) => Promise<T>;

/**
 * Asks again when new data arrive. The old answer stays up meanwhile, but never under another question: a figure for
 * one scenario must not be shown with the label of the next.
 */
export function useAnswer<T>(address: string | null, load: Loader<T> = get): Answer<T> {
  const position = useContext(Position);
  const [attempt, setAttempt] = useState(0);
  const [state, setState] = useState<{ address: string; value?: T; error?: string }>();
  const refresh = useRef<() => void>(undefined);

  useEffect(() => {
    if (address === null) {
      return;
    }

    const abandoned = new AbortController();
    refresh.current = oneAtATime(async () => {
      const outcome = await load(address, abandoned.signal).then(
        (value) => ({ value }),
        (error: unknown) => ({ error: messageOf(error) }),
      );
      if (!abandoned.signal.aborted) {
        setState({ address, ...outcome });
      }
    });
    return () => {
      refresh.current = undefined;
      abandoned.abort();
    };
  }, [address, load]);
  useEffect(() => refresh.current?.(), [address, load, position, attempt]);

  return { ...(state?.address === address ? state : {}), retry: () => setAttempt((count) => count + 1) };
}

/** Every page of a list. */
export const useList = <T>(address: string | null) => useAnswer<T[]>(address, getAll);

/** Restarting a slow question at each new event would leave a busy service's pages empty for ever. */
function oneAtATime(work: () => Promise<void>): () => void {
  let wanted = 0;
  const drain = async () => {
    for (let served = 0; served < wanted;) {
      served = wanted;
      await work();
    }
    wanted = 0;
  };
  return () => {
    if (wanted++ === 0) {
      void drain();
    }
  };
}
