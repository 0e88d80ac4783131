version: 1
defaults:
  language: csharp
rules:
  - id: aspnet.cors-with-credentials
    title: Every origin may read logged-in responses
    cwe: 942
    severity: high
    message: Any site that a user visits can read their data from this one.
    fix: Use WithOrigins.
    pattern: ".SetIsOriginAllowed($ORIGIN => true)"
    function_has: ".AllowCredentials()"
    must_match: policy.SetIsOriginAllowed(_ => true).AllowCredentials();
    must_not_match: policy.WithOrigins("https://app.example.com").AllowCredentials();

  - id: aspnet.token-signature-unchecked
    title: Unsigned tokens accepted
    cwe: 347
    severity: critical
    message: Anyone can make a token with whatever claims they like.
    fix: Remove the setting.
    pattern:
      - RequireSignedTokens = false
      - SignatureValidator = $CHECK/=>\s*new (JwtSecurityToken|JsonWebToken)\(/
    must_match: var checks = new TokenValidationParameters { RequireSignedTokens = false };
    must_not_match: var checks = new TokenValidationParameters { IssuerSigningKey = key };

  - id: aspnet.token-ignores-expiry
    title: Expired tokens accepted
    cwe: 613
    severity: medium
    message: A stolen token stays valid for ever.
    fix: Remove the setting.
    pattern: ValidateLifetime = false
    must_match: var checks = new TokenValidationParameters { ValidateLifetime = false };
    must_not_match: var checks = new TokenValidationParameters { ValidateLifetime = true };

  - id: aspnet.token-for-any-audience
    title: Tokens for other services accepted
    cwe: 345
    severity: medium
    precision: medium
    message: A token that the same issuer made for another application works here.
    fix: Set ValidAudience.
    pattern: ValidateAudience = false
    function_has: Authority
    must_match:
      - |
        options.Authority = issuer;
        options.TokenValidationParameters.ValidateAudience = false;
    must_not_match:
      - |
        options.Authority = issuer;
        options.Audience = "orders";

  - id: aspnet.literal-signing-key
    title: Signing key in the source
    cwe: 321
    severity: high
    message: Whoever can read the code can make valid tokens.
    fix: Read the key from a secret store.
    pattern: new SymmetricSecurityKey(Encoding.$NAME.GetBytes("..."))
    must_match: var key = new SymmetricSecurityKey(Encoding.UTF8.GetBytes("a long key that is still in the source"));
    must_not_match: var key = new SymmetricSecurityKey(Encoding.UTF8.GetBytes(configuration["Jwt:Key"]));

  - id: aspnet.developer-page
    title: Developer error page in every environment
    cwe: 209
    severity: medium
    precision: medium
    message: It shows source, headers and cookies to whoever causes an error.
    fix: Call it only if the environment IsDevelopment.
    pattern: ".UseDeveloperExceptionPage()"
    function_lacks: if
    must_match: app.UseDeveloperExceptionPage();
    must_not_match: if (app.Environment.IsDevelopment()) { app.UseDeveloperExceptionPage(); }

  - id: aspnet.directory-listing
    title: Folder listing served
    cwe: 548
    severity: medium
    message: Visitors see every file's name, including those that nothing links to.
    fix: Remove the directory browser.
    pattern:
      - ".UseDirectoryBrowser(...)"
      - EnableDirectoryBrowsing = true
    must_match: app.UseDirectoryBrowser();
    must_not_match: app.UseStaticFiles();

  - id: aspnet.no-lockout
    title: Failed logins are not counted
    cwe: 307
    severity: medium
    precision: medium
    message: Passwords can be guessed without limit.
    fix: "Pass lockoutOnFailure: true."
    pattern: ".PasswordSignInAsync($USER, $PASSWORD, $KEEP, $LOCK/false$/)"
    must_match: "var result = await signIn.PasswordSignInAsync(email, password, remember, lockoutOnFailure: false);"
    must_not_match: "var result = await signIn.PasswordSignInAsync(email, password, remember, lockoutOnFailure: true);"

  - id: aspnet.short-passwords
    title: Very short passwords accepted
    cwe: 521
    severity: low
    message: They can be guessed online.
    fix: Require at least 8 characters.
    pattern: ".Password.RequiredLength = $LENGTH/^[0-5]$/"
    must_match: options.Password.RequiredLength = 4;
    must_not_match: options.Password.RequiredLength = 12;

  - id: aspnet.antiforgery-off
    title: Antiforgery check turned off everywhere
    cwe: 352
    severity: medium
    precision: medium
    message: Another site can make a logged-in visitor's browser submit any form.
    fix: Exempt single endpoints that use no cookie.
    pattern: ".Add|ConfigureFilter(new IgnoreAntiforgeryTokenAttribute())"
    must_match: options.Filters.Add(new IgnoreAntiforgeryTokenAttribute());
    must_not_match: options.Filters.Add(new AutoValidateAntiforgeryTokenAttribute());

  - id: aspnet.authorize-overridden
    title: Authorize cancelled by AllowAnonymous
    cwe: 863
    severity: high
    message: AllowAnonymous on the controller wins over Authorize on an action, so the action is public.
    fix: Put AllowAnonymous on the public actions only.
    pattern: "[AllowAnonymous] public class $NAME : $BASE { ... }"
    containing: "[Authorize"
    must_match:
      - |
        [AllowAnonymous]
        public class Shop : Controller { [Authorize] public void Refund() {} }
    must_not_match:
      - |
        [Authorize]
        public class Shop : Controller { [AllowAnonymous] public void Index() {} }

  - id: aspnet.trusts-any-proxy
    title: Forwarded headers trusted from anyone
    cwe: 348
    severity: medium
    precision: medium
    message: A client that reaches the port can claim any address and scheme.
    fix: Add the proxy to KnownProxies.
    pattern: ".KnownProxies.Clear()"
    file_lacks: ".KnownProxies|KnownNetworks|KnownIPNetworks.Add("
    must_match:
      - |
        options.KnownNetworks.Clear();
        options.KnownProxies.Clear();
    must_not_match:
      - |
        options.KnownProxies.Clear();
        options.KnownProxies.Add(proxy);

  - id: aspnet.sensitive-logging
    title: Tokens or query values written to logs
    cwe: 532
    severity: low
    precision: medium
    message: Logs then hold personal data and credentials.
    fix: Turn this on in development only.
    pattern:
      - ".EnableSensitiveDataLogging()"
      - ".ShowPII = true"
    function_lacks: if
    must_match: options.UseNpgsql(connection).EnableSensitiveDataLogging();
    must_not_match: if (environment.IsDevelopment()) { options.EnableSensitiveDataLogging(); }
