import { useEffect, useState } from "preact/hooks";
import { ApiError, get, route } from "../api/client";
import { storedEvent } from "../api/useAction";

const pollMilliseconds = 2000;

interface Service {
  status: "connecting" | "live" | "away" | "signed-out";
  /** Of the newest stored event. Undefined until the service has first answered. */
  position?: number;
}

/** Watches the log's position, which costs the service one small query however large the portfolio is. */
export function useService(): Service {
  const [service, setService] = useState<Service>({ status: "connecting" });
  const signedOut = service.status === "signed-out";

  useEffect(() => {
    const update = (change: Service) =>
      setService((before) => {
        const after = { ...before, ...change };
        return after.status === before.status && after.position === before.position ? before : after;
      });
    const check = () =>
      void get<{ position: number }>(route(["position"])).then(
        ({ position }) => update({ status: "live", position }),
        (error: unknown) => update({ status: error instanceof ApiError && error.status === 401 ? "signed-out" : "away" }),
      );

    addEventListener(storedEvent, check);
    const timer = signedOut ? undefined : setInterval(() => document.hidden || check(), pollMilliseconds);
    if (!signedOut) {
      check();
    }
    return () => {
      clearInterval(timer);
      removeEventListener(storedEvent, check);
    };
  }, [signedOut]);

  return service;
}
