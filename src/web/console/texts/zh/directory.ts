export const directory = {
  "Directory sync": "目录同步",
  "A directory such as Entra ID or Okta keeps users and groups up to date, by SCIM.":
    "Entra ID、Okta 等企业目录通过 SCIM 自动同步用户和用户组。",
  "Set up directory sync": "设置目录同步",
  "The user through whom the directory syncs.": "目录同步所使用的用户。",
  "This makes a user for the directory, in a new group that holds the policy Directory Sync.":
    "将为目录创建一个用户，并加入一个拥有 Directory Sync 策略的新用户组。",
  "Name of the user and the group": "用户和用户组的名称",
  "What to enter in the directory": "在目录中填写",
  "SCIM address": "SCIM 地址",
  "Its token is an access key. Create one below.": "令牌即访问密钥，请在下方创建。",
  "Its token is an access key. Set up directory sync to get one.": "令牌即访问密钥，设置目录同步后即可创建。",
  "Keys of {{name}}": "{{name}} 的访问密钥",
  "Directory groups": "目录用户组",
  "The groups that the directory makes appear here. Grant policies to them.":
    "目录创建的用户组将显示在这里，请为其授权。",
  "Hand a group to the directory": "将用户组交给目录管理",
  "The directory can then put any user into it, and so hand out all that it holds.":
    "此后目录可将任何用户加入该用户组，从而授予它的全部权限。",
  "Take back": "收回",
};
