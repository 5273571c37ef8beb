export const agencies = {
  Agency: "委托",
  Agencies: "委托",
  "An agency lets another account act in this one, with the permissions of the agency's groups.":
    "通过委托，其他账号可以使用委托所在用户组的权限操作本账号。",
  "Create an agency": "创建委托",
  "No other account may act in this one.": "尚未委托任何其他账号。",
  "Agency name": "委托名称",
  "Trusted account": "被委托账号",
  "Longest token, in minutes": "令牌最长有效期（分钟）",
  "Its name or id": "账号名或 ID",
  "The trusted account loses its access at once. The agency's memberships and shares go with it.":
    "被委托账号将立即失去访问权限，该委托的用户组关系和共享将一并删除。",
  "Set up the owner of {{name}}": "设置 {{name}} 的主账号",
  "Create a managed account": "创建托管账号",
  "Its owner can sign in once they have a password. From then on only they can change it, or their address.":
    "设置密码后其主账号即可登录，此后密码和邮箱只能由其本人修改。",
  "Suspend {{name}}?": "确定要冻结 {{name}} 吗？",
  Suspend: "冻结",
  "All its users lose all access until you resume it. Nothing in it is lost.":
    "解冻之前，该账号的所有用户都将失去全部权限，数据不会丢失。",
  "Managed accounts": "托管账号",
  "Accounts that this one has made, such as one for each customer. Enter one by switching role.":
    "由本账号创建的账号，例如每个客户一个。可通过切换角色进入。",
  "This account manages no other.": "暂无托管账号。",
  Suspended: "已冻结",
  Active: "正常",
  "Set up the owner": "设置主账号",
  Resume: "解冻",
  "Switch role": "切换角色",
  "Act in an account that trusts yours. You then hold its agency's permissions, and none of your own.":
    "进入委托给本账号的其他账号。切换后您只拥有该委托的权限。",
  "No agency is open to you. Another account must trust this one, and a sub-user needs iam:agencies:assume.":
    "没有可用的委托。需要其他账号先创建委托，子用户还需要授权项 iam:agencies:assume。",
  Switch: "切换",
};
