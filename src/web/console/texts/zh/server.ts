/** The server's messages and the catalog's titles. `{{n1}}` and `{{n2}}` stand for the numbers in one. */
export const server = {
  "This is not the code that the app should show now. Check the device's clock.":
    "验证码不正确，请检查设备时间是否准确。",
  "The name is part of an address: leave out / \\ ? # and %.": "名称是地址的一部分，不能包含 / \\ ? # 和 %。",
  "Write the issuer's URL, such as https://login.example.com, without a query.":
    "请填写颁发者的 URL，例如 https://login.example.com，不含查询参数。",
  "An e-mail address can pass to someone else. Name a lasting id.": "邮箱地址可能转给他人，请使用不变的 ID。",
  "This is not well-formed XML.": "这不是格式正确的 XML。",
  "The metadata must describe exactly one identity provider (IDPSSODescriptor).":
    "元数据必须且只能描述一个身份提供商（IDPSSODescriptor）。",
  "Use {{n1}} to {{n2}} characters.": "请输入 {{n1}} 到 {{n2}} 个字符。",
  "Use at most {{n1}} characters.": "不能超过 {{n1}} 个字符。",
};
