/** A state as plain data, in an order that does not depend on how it came about. */
export function contentOf({ users, groups, policies, ...rest }) {
  const rows = (map, read) => ({
    size: map.size,
    rows: Object.fromEntries([...map.values()].map((row) => [row.id, read(row)])),
  });
  const grantsOf = (grants) => grants.map((grant) => ({ ...grant, policy: grant.policy.document }));
  const indexed = (index) => new Map([...index].map(([place, grants]) => [place, grantsOf(grants)]));
  return {
    ...rest,
    users: rows(users, (user) => user),
    policies: rows(policies, (policy) => ({ ...policy, compiled: policy.compiled.document })),
    groups: rows(groups, ({ name, projectIds, grants: { all, account, byRegion, byProject } }) => ({
      name,
      projectIds: projectIds.toSorted(),
      grants: [grantsOf(all), grantsOf(account), indexed(byRegion), indexed(byProject)],
    })),
  };
}
