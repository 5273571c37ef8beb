export const entry = {
  "The account, user name or password is wrong, or the user is disabled or locked out.":
    "账号、用户名或密码错误，或该用户已停用、已锁定。",
  "Sign in": "登录",
  "User name or e-mail": "用户名或邮箱",
  Password: "密码",
  "Create an account": "注册账号",
  "You become its owner, and sign in with its name or your e-mail.": "您将成为主账号，可使用账号名或邮箱登录。",
  "E-mail": "邮箱",
  "Sign up": "注册",
  "Sign in to an existing account": "登录已有账号",
};
