import { randomUUID } from "node:crypto";
import { planToSql } from "@tenantry/sdk";

const type = "docs:documents";

export const TABLE = `create table documents (
  id text primary key, customer text not null, title text not null, body text not null,
  owner_id text not null, team text not null
)`;

export async function setUp(iam) {
  await iam.createGroup({ name: "everyone" });
  await iam.setAccountGroupPolicies({ groupId: "name:everyone", policyIds: ["name:Document Rules"] });
}

export async function putPeople(iam, people) {
  const inputs = people.map(({ id, email, team }) => ({
    externalId: id,
    name: email,
    tags: [{ key: "team", value: team }],
    groupIds: ["name:everyone"],
  }));
  await iam.putUsers({ inputs });
}

export class Refusal extends Error {}

async function requireAccess(iam, person, operation, row) {
  const tags = [
    { key: "owner", value: row.owner_id },
    { key: "team", value: row.team },
  ];
  const resource = { type, id: row.id, tags };
  const question = { userId: `external:${person.id}`, action: `${type}:${operation}`, resource };
  if (!(await iam.can(question))) throw new Refusal((await iam.explain(question)).summary);
}

async function findAllowed({ iam, db, customer }, person, operation, id) {
  const [row] = (await db.query("select * from documents where customer = $1 and id = $2", [customer, id])).rows;
  if (!row) throw new Refusal("There is no such document.");
  await requireAccess(iam, person, operation, row);
  return row;
}

export async function create({ iam, db, customer }, person, { title, body }) {
  const row = { id: randomUUID(), customer, title, body, owner_id: person.id, team: person.team };
  await requireAccess(iam, person, "create", row);
  await db.query("insert into documents values ($1, $2, $3, $4, $5, $6)", Object.values(row));
  return row;
}

export function read(tenant, person, id) {
  return findAllowed(tenant, person, "get", id);
}

export async function edit(tenant, person, id, body) {
  const row = await findAllowed(tenant, person, "update", id);
  await tenant.db.query("update documents set body = $2 where id = $1", [id, body]);
  return { ...row, body };
}

export async function share(tenant, person, id, readerId, until) {
  const { title } = await findAllowed(tenant, person, "share", id);
  await tenant.iam.putResources({ inputs: [{ id, type, name: title }] });
  return tenant.iam.shareResource({
    resourceId: id,
    userId: `external:${readerId}`,
    policyId: "name:Document Reader",
    expiresAt: until,
  });
}

export function nextFriday() {
  const day = new Date();
  day.setDate(day.getDate() + ((12 - day.getDay()) % 7 || 7));
  day.setHours(18, 0, 0, 0);
  return day.toISOString();
}

export async function list({ iam, db, customer }, person) {
  const plan = await iam.resourcePlan({ userId: `external:${person.id}`, action: `${type}:get`, type });
  const columns = { id: "id", tags: { owner: "owner_id", team: "team" } };
  const allowed = planToSql(plan, columns, { firstParameter: 2 });
  const query = `select id, title from documents where customer = $1 and ${allowed.text} order by title`;
  return (await db.query(query, [customer, ...allowed.values])).rows;
}

export async function makeProductKey(owner) {
  const Statement = [{ Effect: "Allow", Action: ["iam:accounts:create", "iam:agencies:assume"] }];
  const policy = await owner.createPolicy({ name: "Serve customers", document: { Version: "1.1", Statement } });
  const group = await owner.createGroup({ name: "backends" });
  await owner.setAccountGroupPolicies({ groupId: group.id, policyIds: [policy.id] });
  const backend = await owner.createUser({ name: "backend", groupIds: [group.id] });
  return (await owner.createAccessKey({ userId: backend.id })).secret;
}

export function tenantOf(product, db, customer) {
  return { iam: product.as({ account: customer, agency: "manager" }), db, customer };
}

export async function addCustomer(product, db, name) {
  await product.createManagedAccount({ name });
  const tenant = tenantOf(product, db, name);
  await setUp(tenant.iam);
  return tenant;
}
