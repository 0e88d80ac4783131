# ASP.NET Core with Identity and Entity Framework. See common.yaml for the notation.
version: 1
paths:
  request:
    - "{HttpContext,HttpRequest}"
    - "*.HttpContext"
  input:
    - request.{Query,Form,RouteValues}
  user:
    - User
    - request.Items
  session:
    - request.Session
  writes-session:
    - Session.{Set,SetString,SetInt32}
  verifies-password:
    - BCrypt.Verify
  runs-code:
    - Process.Start
  copies:
    - "**.SetValues"

names:
  user: [ClaimsPrincipal, GetUserId, GetUserAsync]
  verifies-password: [CheckPasswordAsync, VerifyHashedPassword]
  # Whether the sign-in manager counts failures is an argument, which a rule of its own reports.
  limits-attempts: [PasswordSignInAsync, CheckPasswordSignInAsync, AccessFailedAsync, IsLockedOutAsync]
  refuses: [Challenge]
  database: [Context, "*DbContext", "*DataContext", Include, ThenInclude, AsNoTracking]
  reads: [Single*, ToList*, ToArray*]
  counts: [AnyAsync, CountAsync]
  updates: [ExecuteUpdate*]
  deletes: [ExecuteDelete*]
  guard-method: [OnAuthorization, OnAuthorizationAsync, OnActionExecuting, OnActionExecutionAsync]

signs:
  always: [form-bodies, server-sessions]
  # Its cookies for authentication and for sessions are SameSite=Lax.
  csrf-protection: [Microsoft.AspNetCore]
  attempt-limit: [GlobalLimiter, UseIpRateLimiting]
