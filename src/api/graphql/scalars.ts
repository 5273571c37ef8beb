import { GraphQLError, GraphQLScalarType } from "graphql";
import { z } from "zod";

// Made when first needed: building it at import would slow every start.
let isoDateTime: z.ZodType<string> | undefined;

export const DateTime = new GraphQLScalarType<Date, string>({
  name: "DateTime",
  description: "A moment in ISO 8601, with its offset: `2026-03-08T16:26:16+08:00`. Results are in UTC.",
  serialize: (value) => (value as Date).toISOString(),
  parseValue(value) {
    isoDateTime ??= z.iso.datetime({ offset: true });
    const date = new Date(isoDateTime.safeParse(value).data ?? Number.NaN);
    if (date.getUTCFullYear() >= 1000 && date.getUTCFullYear() <= 9999) return date;
    throw new GraphQLError('Write a DateTime like "2026-03-08T16:26:16+08:00", in the years 1000 to 9999.');
  },
});

export const Json = new GraphQLScalarType({
  name: "JSON",
  description: "Any JSON value.",
});

export const PolicyDocumentScalar = new GraphQLScalarType({
  name: "PolicyDocument",
  description: "A policy. Send it as a JSON object, or as text to get line numbers; it always comes back as an object.",
});

export const Revision = new GraphQLScalarType<number, number>({
  name: "Revision",
  description:
    "A whole number that goes up whenever access in the account changes. " +
    "Sign-ins do not raise it, nor does creating, renaming or deleting a resource.",
  parseValue(value) {
    if (typeof value === "number" && Number.isSafeInteger(value) && value >= 0) return value;
    throw new GraphQLError("A Revision is a whole number, 0 or more.");
  },
});
