/** The server's messages and the catalog's titles. `{{n1}}` and `{{n2}}` stand for the numbers in one. */
export const server = {
  "Use {{n1}} to {{n2}} characters.": "请输入 {{n1}} 到 {{n2}} 个字符。",
  "Use at most {{n1}} characters.": "不能超过 {{n1}} 个字符。",
};
