import { v7 } from "uuid";

/** Ids rise with time, so rows made in one millisecond still list in the order in which they were made. */
export function newId(): string {
  return v7();
}

export function isUuid(text: string): boolean {
  return /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/.test(text);
}

export function isResourceId(text: string): boolean {
  return /^[A-Za-z0-9._:/-]{1,255}$/.test(text);
}
