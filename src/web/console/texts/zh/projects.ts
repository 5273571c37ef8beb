export const projects = {
  "Record an order": "记录订单",
  "Order number": "订单号",
  Unfinished: "未完成",
  Finished: "已结束",
  "No orders are recorded. An unfinished one keeps the project from being disabled.":
    "暂无订单。有未完成的订单时无法停用企业项目。",
  "Awaiting payment": "待支付",
  Processing: "处理中",
  "Awaiting review": "待审核",
  "Awaiting approval": "待审批",
  Completed: "已完成",
  Cancelled: "已取消",
  "Up to 64 Chinese characters, letters, digits, _ and -, without the word default.":
    "最多 64 个字符，可用中文、英文字母、数字、下划线和中划线，不能包含 default。",
  "It takes no new resources, groups or orders. What it has stays in force, and you can enable it again.":
    "停用后无法迁入资源、添加用户组或新增订单。已有内容继续生效，可随时重新启用。",
  "It must have no resources or groups. Its finished orders go with it. This cannot be undone.":
    "企业项目中不能有资源或用户组。已结束的订单将一并删除，且无法恢复。",
  "The default project cannot be edited or disabled.": "默认企业项目无法编辑和停用。",
  "Available groups": "可选用户组",
  "Selected groups": "已选用户组",
  "Room for {{room}} more groups": "您还可以选择 {{room}} 个用户组",
  "Add groups to {{name}}": "向 {{name}} 添加用户组",
  "{{names}} will leave the project, and lose the policies held in it.":
    "{{names}} 将从该企业项目中移除，并失去在其中的策略。",
  "Remove these groups?": "确定要移除以下用户组吗？",
  "No group is in this project yet. Add one, and choose what it may do here.":
    "该企业项目暂无用户组。请添加用户组并为其设置策略。",
  "Remove selected": "批量移除",
  "Add groups": "添加用户组",
  Added: "添加时间",
  Orders: "订单",
  "View resources": "查看资源",
  "View groups": "查看用户组",
};
