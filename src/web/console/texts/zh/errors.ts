export const errors = {
  "This would hand out {{action}}, which you do not hold yourself, or not for as long.":
    "此操作会授予 {{action}}，而您自己没有该权限，或持有期限更短。",
  "This server takes no new accounts.": "此服务器不接受新账号注册。",
  "This is not your current password.": "当前密码不正确。",
  "This is already in use. Choose another.": "已被使用，请更换。",
  "Someone else has changed this in the meantime.": "此内容已被他人修改。",
  "The group still has members. Remove them first.": "删除用户组需要先将组内用户移除。",
  "The region still has resources, grants or sub-projects. Remove them first.":
    "该区域仍有资源、授权或子项目，请先移除。",
  "The policy is still granted or shared. Revoke it first.": "该策略仍在授权或共享中，请先解除。",
  "The project is disabled. Enable it first.": "该企业项目已停用，请先启用。",
  "The project has unfinished orders. Finish or cancel them first.": "该企业项目有未完成的订单，请先完成或取消。",
  "A completed or cancelled order cannot be opened again.": "已完成或已取消的订单不能重新打开。",
  "A resource is attached to a server in another project. Move the server with what is attached.":
    "有资源关联了其他企业项目中的云主机，请使用关联迁移。",
  "This change is too large to work out who gains and who loses.": "此变更过大，无法计算权限变化。",
  "This account is suspended. Nothing in it is lost.": "该账号已冻结，其中的数据不会丢失。",
  "The server did not answer. The change may or may not have been made.": "服务器无响应，无法确定变更是否已生效。",
  "Your sign-in has ended. Sign in again to go on.": "登录已失效，请重新登录后继续。",
  "This does not exist, or no longer does.": "该对象不存在或已被删除。",
  "Too many attempts. Try again in {{seconds}} seconds.": "尝试次数过多，请在 {{seconds}} 秒后重试。",
  "The server is busy. Try again shortly.": "服务器繁忙，请稍后重试。",
  "The server failed. Its log has the cause.": "服务器出错，原因请查看服务器日志。",
  "You need the action {{action}}.": "需要授权项：{{action}}",
  "The server refused this: {{message}}": "服务器拒绝了此请求：{{message}}",
  "An agency cannot do this.": "委托不能执行此操作。",
  "The server's operator has suspended this account. Ask them to resume it.":
    "该账号已被服务器运维人员冻结，请联系其解冻。",
  "This account may not manage others. The server's operator can allow it, unless it is managed itself.":
    "本账号不能托管其他账号。非托管账号可联系服务器运维人员开通。",
  "The account still manages others. Delete them first.": "本账号仍有托管账号，请先删除。",
  "The project still has resources or groups. Move or remove them first.":
    "该企业项目仍有资源或用户组，请先迁出或移除。",
  "The quota for this is used up. The server's operator can raise it.": "配额已用完，请联系服务器运维人员调整。",
  "Only the owner can do this, or it cannot be done to the owner.": "此操作只能由主账号本人执行，或不能对主账号执行。",
};
