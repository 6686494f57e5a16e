import { useEffect, useState } from "preact/hooks";
import { queryString } from "../api/client";
import type { Frame } from "../api/reports";

/** Everything that decides what is on screen. It lives in the address, so a view can be shared. */
export interface Address {
  page: string;
  id?: string;
  portfolio?: string;
  scenario?: string;
  from?: string;
  years?: string;
  asOf?: string;
}

/** An address with its defaults filled in. */
export interface View extends Frame {
  id?: string;
  portfolio: string;
  asOf?: string;
}

const defaultYears = 50;

function currentAddress(): Address {
  const url = new URL(location.hash.slice(1).replace(/^\/*/, "/"), location.origin);
  const [, page, id] = url.pathname.split("/");
  return { ...Object.fromEntries(url.searchParams), page: page ?? "", id: id ? decoded(id) : undefined };
}

function decoded(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

/** The present address with some parts changed. Another page drops the id. */
export function addressOf(change: Partial<Address>): string {
  const { page, id, ...controls } = { ...currentAddress(), ...(change.page === undefined ? {} : { id: undefined }), ...change };
  return `#/${page}${id ? `/${encodeURIComponent(id)}` : ""}${queryString(controls)}`;
}

export function go(change: Partial<Address>): void {
  location.hash = addressOf(change);
}

export function useAddress(): Address {
  const [address, setAddress] = useState(currentAddress);
  useEffect(() => {
    const follow = () => setAddress(currentAddress());
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  return address;
}

export function viewOf(address: Address, portfolio: string): View {
  const thisYear = new Date(Date.parse(address.asOf ?? "") || Date.now()).getUTCFullYear();
  return {
    id: address.id,
    portfolio: address.portfolio ?? portfolio,
    scenario: address.scenario ?? "current",
    from: Number(address.from ?? thisYear),
    years: Number(address.years ?? defaultYears),
    asOf: address.asOf,
  };
}

export const queryOf = ({ scenario, from, years, asOf }: View) => ({ scenario, from, years, asOf });

/** The built-in futures, and the chosen one beside them. */
export const comparedScenarios = (view: View) => [...new Set(["current", "trend", "stationary", view.scenario])];
