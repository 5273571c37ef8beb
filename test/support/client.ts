import { operationFor } from "./operations.js";

/** Calls the API over HTTP, as a program would. */
export class Client {
  constructor(
    readonly url: string,
    readonly token?: string,
    readonly headers: Record<string, string> = {},
  ) {}

  /** The same caller, behind a proxy that reports this address. */
  from(address: string) {
    return new Client(this.url, this.token, { ...this.headers, "x-forwarded-for": address });
  }

  /** The same caller, under an agency of another account. */
  as(account: string, agency: string) {
    const role = [account, agency].map(encodeURIComponent).join("/");
    return new Client(this.url, this.token, { ...this.headers, "tenantry-role": role });
  }

  /** The whole response, errors included. */
  async send(query: string, variables: object = {}) {
    const authorization = this.token ? { authorization: `Bearer ${this.token}` } : {};
    const response = await fetch(this.url, {
      method: "POST",
      headers: { "content-type": "application/json", ...authorization, ...this.headers },
      body: JSON.stringify({ query, variables }),
    });
    const { data, errors } = await response.json();
    return { data, errors, status: response.status, headers: response.headers };
  }

  /** The data of an operation that must succeed. */
  async data(query: string, variables: object = {}) {
    const { data, errors } = await this.send(query, variables);
    if (errors) throw new Error(`${errors[0].extensions.code}: ${errors[0].message}\n${query}`);
    return data;
  }

  /** The value of one root field that must succeed. Without a selection, it has all unguarded fields. */
  async call(field: string, args: object = {}, selection?: string) {
    return (await this.data(operationFor(field, Object.keys(args), selection), args))[field];
  }

  /** The first error of one root field, as its message and extensions; undefined if there is none. */
  async error(field: string, args: object = {}, selection?: string) {
    const { errors } = await this.send(operationFor(field, Object.keys(args), selection), args);
    return errors && { message: errors[0].message, ...errors[0].extensions };
  }

  /** "OK", or the first error as `CODE` or `CODE/REASON`. */
  async outcome(field: string, args: object = {}, selection?: string) {
    const error = await this.error(field, args, selection);
    return error ? [error.code, error.reason].filter(Boolean).join("/") : "OK";
  }
}
