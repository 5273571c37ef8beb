import { useState } from "react";
import { useSearchParams } from "react-router";
import type { Direction, OrderField } from "../generated/api.js";

const PAGE_SIZE = 20;
export const PAGE_SIZES = [10, PAGE_SIZE, 50, 100];

/** A list's filters, order and page. */
export interface ListState<Field extends string = OrderField> {
  get<Value extends string = string>(name: string): Value | undefined;
  /** Changing anything but the page leads back to the first one. */
  set(values: Record<string, string | number | null | undefined>, options?: { replace: boolean }): void;
  isFiltered: boolean;
  search: string | undefined;
  /** The variables of a list with numbered pages. */
  page: { first: number; offset: number };
  /** The variables of a list that has only cursors. */
  cursor: { first: number; after: string | undefined };
  orderBy: { field: Field; direction: Direction } | undefined;
}

function listState<Field extends string>(
  params: URLSearchParams,
  save: (params: URLSearchParams, options?: { replace: boolean }) => void,
  usualSize: number,
): ListState<Field> {
  const get = <Value extends string>(name: string) => (params.get(name) || undefined) as Value | undefined;
  const first = PAGE_SIZES.find((size) => String(size) === get("size")) ?? usualSize;
  const page = Math.min(Math.max(Math.trunc(Number(get("page"))) || 1, 1), 1_000_000);
  const field = get<Field>("sort");
  return {
    get,
    set(values, options) {
      const next = new URLSearchParams(params);
      for (const [name, value] of Object.entries({ page: null, after: null, ...values })) {
        if (value) next.set(name, String(value));
        else next.delete(name);
      }
      save(next, options);
    },
    isFiltered: [...params.keys()].some(
      (name) => !["page", "after", "size", "sort", "descending", "id"].includes(name),
    ),
    search: get("search"),
    page: { first, offset: (page - 1) * first },
    cursor: { first, after: get("after") },
    orderBy: field && { field, direction: get("descending") ? "DESC" : "ASC" },
  };
}

/** Kept in the address, so that it survives a reload and the Back button. */
export function useList<Field extends string = OrderField>(): ListState<Field> {
  const [params, setParams] = useSearchParams();
  return listState(params, setParams, PAGE_SIZE);
}

/** For a list in a dialog, or one of several on a page. */
export function useLocalList(): ListState {
  const [params, setParams] = useState(new URLSearchParams());
  return listState(params, setParams, 10);
}
