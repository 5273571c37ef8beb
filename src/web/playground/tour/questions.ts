import type { Step } from "./step.js";

const MAKE_ADMINS =
  "[{ setProjectGroupPolicies: { projectId: $projectId, groupId: $groupId, policyIds: [$ecsAdminId] } }]";

export const QUESTIONS: Step[] = [
  {
    guide: "Ask what the sub-user may do: one check is allowed, and two are denied.",
    sender: "user",
    query: `# This is the question that your own services ask before they act.
# "me" is whoever sends it. Try other actions.
query Check($webServerId: ID!, $billingServerId: ID!) {
  rebootWeb: check(
    input: { userId: "me", action: "ecs:servers:reboot", resourceId: $webServerId }
  ) { allowed reason }

  deleteWeb: check(
    input: { userId: "me", action: "ecs:servers:delete", resourceId: $webServerId }
  ) { allowed reason }

  rebootBilling: check(
    input: { userId: "me", action: "ecs:servers:reboot", resourceId: $billingServerId }
  ) { allowed reason }
}
`,
  },
  {
    guide: "The sub-user sees one project and one server. Switch to the owner and run it again to compare.",
    sender: "user",
    query: `# Lists hold only what the sender may see, and always agree with "check".
query WhatISee {
  viewer { name }
  projects { totalCount nodes { name } }
  resources { totalCount nodes { name type } }
}
`,
  },
  {
    guide: "This one is meant to fail: the sub-user may not create groups.",
    fails: "FORBIDDEN",
    sender: "user",
    query: `# The same policies guard Tenantry's own API.
# The error names the action that the sender lacks.
mutation Forbidden {
  createGroup(input: { name: "admins", description: "Not for a sub-user to make" }) {
    id
  }
}
`,
  },
  {
    guide: "Why was this denied?",
    sender: "owner",
    query: `# Every statement that names the action, and why it counted or did not.
query Explain($userId: ID!, $billingServerId: ID!) {
  explain(
    input: { userId: $userId, action: "ecs:servers:reboot", resourceId: $billingServerId }
  ) {
    decision { allowed reason }
    summary
    statements {
      outcome
      effect
      pattern
      grant { groupName policyName scope { kind } }
    }
  }
}
`,
  },
  {
    guide: "Who can do this?",
    sender: "owner",
    query: `# Everyone whom "check" would allow, the owner included.
query WhoCan($webServerId: ID!) {
  whoCan(input: { action: "ecs:servers:reboot", resourceId: $webServerId }) {
    totalCount
    nodes { name isOwner }
  }
}
`,
  },
  {
    guide: "What does an edit of a policy gain and lose?",
    sender: "owner",
    query: `# The answer covers every possible action, known to the catalog or not.
query ComparePolicies {
  comparePolicies(
    before: """
    { "Version": "1.1", "Statement": [
      { "Effect": "Allow", "Action": ["evs:volumes:get", "evs:volumes:delete"] }
    ] }
    """
    after: """
    { "Version": "1.1", "Statement": [
      { "Effect": "Allow", "Action": ["evs:volumes:*"] },
      { "Effect": "Deny", "Action": ["evs:*:delete"] }
    ] }
    """
  ) {
    relation
    exact
    gained { known example }
    lost { known example }
  }
}
`,
  },
  {
    guide: 'What would change if the group held "ECS Admin" in place of "ECS User"?',
    sender: "owner",
    keeps: { revision: "data.previewChanges.revision" },
    query: `# Who gains and loses what, and where. Nothing is changed.
query PreviewChanges($projectId: ID!, $groupId: ID!, $ecsAdminId: ID!) {
  previewChanges(
    changes: ${MAKE_ADMINS}
  ) {
    revision
    affectedUserCount
    changes {
      nodes {
        user { name }
        projectId
        gained { example known }
        lost { example known }
      }
    }
  }
}
`,
  },
  {
    guide: "Apply what you previewed. Afterwards, the tab Check allows the delete as well.",
    sender: "owner",
    query: `# "ifRevision" makes this fail if anyone has changed access since the preview.
mutation ApplyChanges($projectId: ID!, $groupId: ID!, $ecsAdminId: ID!, $revision: Revision!) {
  applyChanges(
    changes: ${MAKE_ADMINS}
    ifRevision: $revision
  )
}
`,
  },
  {
    guide: "Hear of every change of access as it happens. That is the end of the tour.",
    sender: "owner",
    query: `# The account's revision now, and again whenever access changes:
# the signal to drop what you have cached.
#
# To see it rise, leave this running, duplicate the browser's tab,
# and run GrantAccess there.
subscription WatchRevision {
  revisionChanged
}
`,
  },
];
