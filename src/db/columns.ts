import { customType, jsonb, timestamp, uuid } from "drizzle-orm/pg-core";

/** Text that compares and sorts by code point, whatever the database's locale. */
export const plainText = customType<{ data: string }>({ dataType: () => 'text COLLATE "C"' });

/** Milliseconds, as in JavaScript, so that a cursor names a row's time exactly. */
export const instant = (name: string) => timestamp(name, { withTimezone: true, precision: 3 });

export const tenantColumns = () => ({ accountId: uuid("account_id").notNull() });

/** `nameKey` is the form of the name by which rows are told apart, searched and sorted. */
export const nameColumns = () => ({ name: plainText("name").notNull(), nameKey: plainText("name_key").notNull() });

export type DirectoryAttributes = Record<string, unknown>;

/** The part of an operation's input that only SCIM gives. */
export interface FromDirectory {
  attributes?: DirectoryAttributes;
}

/** What a directory sent over SCIM, kept only to be given back. */
export const directoryColumns = () => ({
  directoryAttributes: jsonb("directory_attributes").$type<DirectoryAttributes>(),
});

export const createdColumns = () => ({ createdAt: instant("created_at").notNull().defaultNow() });

export const timeColumns = () => ({ ...createdColumns(), updatedAt: instant("updated_at").notNull().defaultNow() });
