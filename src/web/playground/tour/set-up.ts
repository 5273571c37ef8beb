import type { Step } from "./step.js";

export const SIGN_UP: Step = {
  guide:
    "Press Run (▶, top right) to create an account and its owner. Keep pressing it: tokens and ids are filled in for you.",
  done: "The account exists, and you are its owner.",
  names: (suffix) => ({ accountName: `acme${suffix}` }),
  keeps: { account: "variables.accountName", login: "data.signUp.user.name", password: "variables.ownerPassword" },
  query: `# Welcome to Tenantry. These tabs set up a small company,
# and then ask who may do what in it.
#
# The account is real. The password under Variables was made
# at random just now: note it down, or type your own.
mutation SignUp($accountName: String!, $email: String!, $ownerPassword: String!) {
  signUp(input: { account: $accountName, email: $email, password: $ownerPassword }) {
    token
    user { id name isOwner }
  }
}
`,
};

export const SIGN_IN: Step = {
  guide: 'Type the owner\'s details under Variables and press Run. "--demo" printed them in the terminal.',
  done: "You are signed in as the owner.",
  keeps: { account: "variables.account" },
  query: `# For a server that has an account already. Owners and sub-users
# sign in alike, and the owner's login is the account's name.
#
# For a lost password, stop the server and run:
#   node dist/main.js account reset-password ACCOUNT
#
# Other clients send the token as "Authorization: Bearer <token>".
mutation SignIn($account: String!, $login: String!, $password: String!) {
  signIn(input: { account: $account, login: $login, password: $password }) {
    token
    user { id name isOwner }
  }
}
`,
};

export const SET_UP: Step[] = [
  {
    guide: "Look up the system policies that later steps grant.",
    done: "Found the policies.",
    sender: "owner",
    keeps: {
      ecsUserId: "data.ecsUser.nodes.0.id",
      ecsAdminId: "data.ecsAdmin.nodes.0.id",
      region: "data.regions.0.name",
    },
    query: `# A policy lists actions, and allows or denies them. "ECS User" can
# look at servers and restart them. "ECS Admin" can do anything to them.
query FindPolicies {
  ecsUser: policies(name: "ECS User") { nodes { id name document } }
  ecsAdmin: policies(name: "ECS Admin") { nodes { id name } }
  regions { name }
}
`,
  },
  {
    guide: "Create a group.",
    done: "The group exists.",
    sender: "owner",
    names: (suffix) => ({ groupName: `operators${suffix}` }),
    keeps: { groupId: "data.createGroup.id" },
    query: `# Permissions go to groups, never straight to users.
mutation CreateGroup($groupName: String!) {
  createGroup(input: { name: $groupName, description: "Keep the servers running" }) {
    id
    name
  }
}
`,
  },
  {
    guide: "Create a sub-user in that group.",
    done: "The sub-user exists, and may do nothing yet.",
    sender: "owner",
    names: (suffix) => ({ userName: `operator${suffix}`, userEmail: `operator${suffix}@example.com` }),
    keeps: { userId: "data.createUser.id", userName: "data.createUser.name", userPassword: "variables.userPassword" },
    query: `# A sub-user who signs in needs an e-mail address, a phone number and a group.
mutation CreateUser($userName: String!, $userEmail: String!, $userPassword: String!, $groupId: ID!) {
  createUser(
    input: {
      name: $userName
      email: $userEmail
      phone: "+1 202-555-0100"
      password: $userPassword
      groupIds: [$groupId]
    }
  ) {
    id
    name
    groups { name }
  }
}
`,
  },
  {
    guide: "Create an enterprise project.",
    done: "The project exists.",
    sender: "owner",
    names: (suffix) => ({ projectName: `website${suffix}` }),
    keeps: { projectId: "data.createProject.id" },
    query: `# An enterprise project holds resources, and the groups that may use them.
mutation CreateProject($projectName: String!) {
  createProject(input: { name: $projectName }) {
    id
    name
    status
  }
}
`,
  },
  {
    guide: "Record two servers.",
    done: 'Both servers are in the project "default".',
    sender: "owner",
    keeps: { webServerId: "data.createResources.0.id", billingServerId: "data.createResources.1.id" },
    query: `# A resource is the record of something that another system runs.
# It names a region only once the account has some.
mutation RecordServers($region: String) {
  createResources(
    inputs: [
      { name: "web", type: "ecs:servers", region: $region }
      { name: "billing", type: "ecs:servers", region: $region }
    ]
  ) {
    id
    name
    project { name }
  }
}
`,
  },
  {
    guide: "Move one server into the project.",
    done: "The web server is in the project.",
    sender: "owner",
    query: `# A move changes who may use the resource, and nothing else about it.
mutation MoveServer($webServerId: ID!, $projectId: ID!) {
  moveResources(input: { resourceIds: [$webServerId], toProjectId: $projectId }) {
    name
    project { name }
  }
}
`,
  },
  {
    guide: 'Add the group to the project, with the policy "ECS User".',
    done: "The grant is in force.",
    sender: "owner",
    query: `# The policy holds inside this project only, from the very next request.
mutation GrantAccess($projectId: ID!, $groupId: ID!, $ecsUserId: ID!) {
  addProjectGroups(
    projectId: $projectId
    groups: [{ groupId: $groupId, policyIds: [$ecsUserId] }]
  ) {
    name
    groups { nodes { group { name } policies { name } } }
  }
}
`,
  },
  {
    guide: "Sign in as the sub-user.",
    done: "You are now the sub-user.",
    query: `# The owner stays signed in too. Switch between them at the top of the page.
mutation SignInAsUser($account: String!, $userName: String!, $userPassword: String!) {
  signIn(input: { account: $account, login: $userName, password: $userPassword }) {
    token
    user { id name isOwner }
  }
}
`,
  },
];
