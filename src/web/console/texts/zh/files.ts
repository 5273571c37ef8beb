export const files = {
  Export: "导出",
  Import: "导入",
  "Import users": "导入用户",
  "CSV or XLSX, with a row for each user. An empty cell changes nothing, and groups are only added.":
    "支持 CSV 和 XLSX，每行一个用户。空单元格不修改原有内容，用户组只添加、不移除。",
  "Choose a file": "选择文件",
  "Download a template": "下载模板",
  "Checking the rows…": "正在检查各行…",
  "Saving the users…": "正在保存用户…",
  "{{seconds}} s": "{{seconds}} 秒",
  "The file is larger than 8 MiB. Split it.": "文件超过 8 MiB，请拆分后导入。",
  "Nothing was saved. Correct these cells, and choose the file again.":
    "未保存任何内容。请修改以下单元格后重新选择文件。",
  Cell: "单元格",
  "What is wrong": "问题",
  Row: "行",
  "New user": "新建",
  "Changed user": "修改",
  "{{created}} new, {{updated}} changed, {{unchanged}} unchanged.":
    "新建 {{created}} 个，修改 {{updated}} 个，不变 {{unchanged}} 个。",
  "The access of {{amount}} more changes too.": "另有 {{amount}} 个用户的权限发生变化。",
  "Who gains and who loses access cannot be shown.": "无法显示权限的变化。",
  "{{done}} of {{total}} events": "已导出 {{done}} 条，共 {{total}} 条",
  "There is no group {{name}}.": "用户组 {{name}} 不存在。",
  "{{name}} is not a heading.": "无法识别列标题 {{name}}。",
  "Did you mean {{name}}?": "是否应为 {{name}}？",
  "The column {{name}} is not imported.": "不导入 {{name}} 列。",
  "The user {{name}} has this name or address already.": "该用户名或邮箱已被用户 {{name}} 使用。",
};

const [RETYPE, RETYPE_ZH] = ["Format the column as text, and enter it again.", "请将该列设为文本格式后重新输入。"];

/** What the server says of a spreadsheet. */
export const sheetMessages = {
  [`"{{n1}}" is a number in scientific notation, which has lost digits. ${RETYPE}`]: `“{{n1}}”是科学计数法，已丢失部分数字。${RETYPE_ZH}`,
  [`"{{n1}}" has been formatted as an amount. ${RETYPE}`]: `“{{n1}}”被设成了数值格式。${RETYPE_ZH}`,
  [`The spreadsheet has made a date of this. ${RETYPE}`]: `该单元格被转换成了日期。${RETYPE_ZH}`,
  [`A spreadsheet keeps only {{n1}} digits of a number. ${RETYPE}`]: `数字只能保留 {{n1}} 位。${RETYPE_ZH}`,
  '"{{n1}}" is a spreadsheet\'s error, not a value.': "“{{n1}}”是公式错误，不是有效的值。",
  "This formula has no saved result. Open the file, and save it again.": "公式没有计算结果，请打开文件后重新保存。",
  "This row has no user name.": "该行缺少用户名。",
  "Line {{n1}} has this user too.": "与第 {{n1}} 行的用户重复。",
  "Line {{n1}} has this external id too.": "与第 {{n1}} 行的外部 ID 重复。",
  "This row has more cells than there are headings. Put a list of groups in quotes.":
    "该行的单元格多于列标题。多个用户组请加引号。",
  "This does not look like a user. Remove the row.": "该行似乎不是用户，请删除。",
  "This is the owner, who joins no group.": "主账号不能加入用户组。",
  "The column without a heading is not imported.": "不导入没有标题的列。",
  "Write one address like name@example.com, with nothing around it.": "请只填写一个邮箱地址，例如 name@example.com。",
  'No row has the headings. One must be "name" or "用户名", beside email, phone, external id and groups.':
    "找不到标题行。必须有“用户名”列，另可有邮箱、手机号、外部 ID 和用户组。",
  "The file is not in UTF-{{n1}}, and is read as GB{{n2}}. Check that its names look right.":
    "文件不是 UTF-{{n1}} 编码，已按 GB{{n2}} 读取，请确认名称显示正确。",
  "This is an old XLS workbook, or one with a password. Save it as XLSX without one, or as CSV.":
    "这是旧版 XLS 或已加密的工作簿，请另存为未加密的 XLSX 或 CSV。",
};
