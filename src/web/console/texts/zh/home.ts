export const home = {
  "Create a group": "创建用户组",
  "Permissions are given to groups, and their members inherit them.": "权限授予用户组，组内用户继承用户组的权限。",
  "Add a sub-user to the group": "子用户分组",
  "Each person signs in with a name and password of their own.": "每位成员使用自己的用户名和密码登录。",
  "Create a project": "创建企业项目",
  "A project holds resources, and the groups that may work with them.":
    "企业项目把资源和可以使用这些资源的用户组关联起来。",
  "Move resources in": "迁入资源",
  "Resources start in the default project. Move them in, or register new ones.":
    "资源默认位于 default 项目。请将其迁入，或登记新资源。",
  "Assign the group to the project": "分配用户组",
  "Choose its policies there. Its members then see this project, and no other.":
    "为用户组设置策略后，组内用户只能看到该企业项目。",
  "{{done}} of 5 done": "已完成 {{done}}/5",
  "Get started": "快速入门",
  Done: "完成",
  Start: "开始",
  Open: "查看",
  "Custom policies": "自定义策略",
  "My projects": "我的企业项目",
  "None of your groups is in a project yet.": "您所在的用户组尚未加入任何企业项目。",
  "My groups": "我的用户组",
  "You are in no group. Ask an administrator.": "您不在任何用户组中，请联系管理员。",
};
