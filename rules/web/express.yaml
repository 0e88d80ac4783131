version: 1
defaults:
  language: javascript
rules:
  - id: express.cors-reflects-origin
    title: Every origin may read logged-in responses
    cwe: 942
    severity: high
    message: The request's origin is echoed with credentials on, so any site can read a user's data.
    fix: List the origins.
    pattern:
      - "cors({..., origin: true, ...})"
      - ".enableCors({..., origin: true, ...})"
    containing: "credentials: true"
    must_match: "app.use(cors({ origin: true, credentials: true }));"
    must_not_match: 'app.use(cors({ origin: ["https://app.example.com"], credentials: true }));'

  - id: express.literal-session-key
    title: Session key in the source
    cwe: 321
    severity: high
    message: Whoever can read the code can forge session cookies.
    fix: Read the key from the environment.
    pattern:
      - 'session|cookieSession({..., secret: "...", ...})'
      - cookieParser("...")
    must_match: 'app.use(session({ secret: "keyboard cat", resave: false }));'
    must_not_match: "app.use(session({ secret: process.env.SESSION_KEY }));"

  - id: express.session-cookie-exposed
    title: Session cookie readable by scripts
    cwe: 1004
    severity: medium
    message: One injected script is then enough to steal sessions.
    fix: "Remove httpOnly: false."
    pattern: "cookie: {..., httpOnly: false, ...}"
    must_match: "app.use(session({ secret, cookie: { httpOnly: false } }));"
    must_not_match: "app.use(session({ secret, cookie: { secure: true } }));"

  - id: express.cross-site-session
    title: Session cookie sent from other sites
    cwe: 1275
    severity: low
    precision: medium
    message: With SameSite=None, other sites' forms carry the session.
    fix: Use "lax", or add CSRF tokens.
    pattern: 'cookie: {..., sameSite: "/(?i)^none$/", ...}'
    must_match: 'app.use(session({ secret, cookie: { sameSite: "none", secure: true } }));'
    must_not_match: 'app.use(session({ secret, cookie: { sameSite: "lax" } }));'

  - id: express.serves-project-folder
    title: Project folder served as static files
    cwe: 552
    severity: high
    message: Visitors can download the server's source and configuration.
    fix: Serve a folder that holds only public files.
    pattern: express.static($FOLDER/^(__dirname|process\.cwd\(\)|["']\.?\/?["'])$/, ...)
    must_match: app.use(express.static(__dirname));
    must_not_match: app.use(express.static(path.join(__dirname, "public")));

  - id: express.directory-listing
    title: Folder listing served
    cwe: 548
    severity: medium
    message: Visitors see every file's name, including those that nothing links to.
    fix: Remove serve-index.
    calls:
      - match: serve-index
    must_match:
      - |
        const serveIndex = require("serve-index");
        app.use("/files", serveIndex("files"));
    must_not_match:
      - |
        const express = require("express");
        app.use("/files", express.static("files"));

  - id: express.trusts-any-proxy
    title: Forwarded headers trusted from anyone
    cwe: 348
    severity: medium
    precision: medium
    message: req.ip becomes whatever the client claims, which defeats rate limits and address checks.
    fix: Give the number of proxies or their addresses.
    pattern:
      - '.set("trust proxy", true)'
      - '.enable("trust proxy")'
    must_match: app.set("trust proxy", true);
    must_not_match: app.set("trust proxy", 1);

  - id: express.mass-assignment
    title: Whole request body stored on a user
    cwe: 915
    severity: medium
    precision: medium
    message: A request can set any field, such as its own role.
    fix: Copy the permitted fields by name.
    pattern:
      - User|UserModel|Account.create|findByIdAndUpdate|findOneAndUpdate|update(..., req.body, ...)
      - new User|Account(req.body)
      - Object.assign($USER/(?i)user$/, req.body)
    must_match: app.put("/me", (req, res) => User.findByIdAndUpdate(req.user.id, req.body));
    must_not_match: 'app.put("/me", (req, res) => User.findByIdAndUpdate(req.user.id, { name: String(req.body.name) }));'

  - id: express.view-options-from-input
    title: Request object passed as a view's options
    cwe: 73
    severity: high
    precision: medium
    message: Template engines read settings such as layout from it, so a request can load other files or run code.
    fix: Pass the fields that the view needs.
    pattern: res.render($VIEW, req.body|query)
    must_match: app.get("/", (req, res) => res.render("home", req.query));
    must_not_match: 'app.get("/", (req, res) => res.render("home", { term: req.query.term }));'

  - id: express.stack-in-response
    title: Stack trace sent to the client
    cwe: 209
    severity: medium
    message: It reveals paths, libraries and sometimes queries.
    fix: Log it, and answer with a fixed message.
    keywords: [.stack]
    pattern: $RESPONSE/^res\b/.send|json|end($BODY/(?s)^(?!.*\?).*\b(e|err|error)\.stack\b/)
    must_match: app.use((err, req, res, next) => res.status(500).send(err.stack));
    must_not_match: app.use((err, req, res, next) => res.status(500).send("Failed"));

  - id: express.framing-allowed
    title: Protection from framing turned off
    cwe: 1021
    severity: low
    message: Another site can show this one under a decoy, and have users click in it.
    fix: Keep frameguard, or set frame-ancestors.
    pattern: "frameguard|xFrameOptions: false"
    file_lacks: frameAncestors
    must_match: "app.use(helmet({ frameguard: false }));"
    must_not_match: app.use(helmet());

  - id: express.goes-on-after-refusal
    title: Handler goes on after refusing
    cwe: 698
    severity: high
    precision: medium
    message: Sending 401 or 403 does not end the function, so the protected code still runs.
    fix: Return after sending.
    pattern:
      - if ($CHECK) { res.status($CODE/^40[13]$/).send|json|end(...); } next()
      - if ($CHECK) { res.sendStatus($CODE/^40[13]$/); } next()
    must_match: function guard(req, res, next) { if (!req.user) { res.status(401).end(); } next(); }
    must_not_match: function guard(req, res, next) { if (!req.user) { return res.status(401).end(); } next(); }

  - id: express.role-from-request
    title: Role taken from the request
    cwe: 807
    severity: high
    precision: medium
    message: The client says for itself whether it is an administrator.
    fix: Read the role from the session or a verified token.
    pattern:
      - if (req.query|cookies|headers.isAdmin|is_admin|admin
      - req.query|cookies|headers.role === "admin"
    must_match: app.get("/users", (req, res) => { if (req.cookies.isAdmin) res.json(all()); });
    must_not_match: app.get("/users", (req, res) => { if (req.session.isAdmin) res.json(all()); });

  - id: express.password-in-query
    title: Password sent in the URL
    cwe: 598
    severity: medium
    message: URLs are kept in logs, history and Referer headers.
    fix: Send it in the body of a POST.
    pattern: req.query.password|passwd|newPassword
    must_match: app.get("/login", (req, res) => login(req.query.user, req.query.password));
    must_not_match: app.post("/login", (req, res) => login(req.body.user, req.body.password));

  - id: graphql.csrf-prevention-off
    title: GraphQL server accepts simple requests
    cwe: 352
    severity: medium
    message: Another site can run operations with the visitor's cookie.
    fix: "Remove csrfPrevention: false."
    pattern: "csrfPrevention: false"
    must_match: "const server = new ApolloServer({ schema, csrfPrevention: false });"
    must_not_match: "const server = new ApolloServer({ schema, csrfPrevention: true });"

  - id: prisma.unsafe-raw-query
    title: Raw query built by joining text
    cwe: 89
    # It is not known what was joined. Where data flow finds that it is input, sql-injection is reported.
    severity: low
    precision: medium
    message: The Unsafe methods do not bind interpolated values.
    fix: Use the $queryRaw tagged template.
    keywords: [RawUnsafe]
    pattern: $METHOD/\$(query|execute)RawUnsafe$/($JOINED)
    must_match: await prisma.$queryRawUnsafe(`SELECT * FROM "User" WHERE email = '${email}'`);
    must_not_match: await prisma.$queryRawUnsafe('SELECT * FROM "User" WHERE email = $1', email);
