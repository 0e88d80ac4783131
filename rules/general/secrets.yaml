# In samples, <<N>> stands for N random letters and digits, and <<N:upper>> or <<N:hex>> for narrower sets.
# The tests fill them in, so that this file holds nothing that looks like a real credential.
version: 1
defaults:
  cwe: 798
  severity: critical
  message: A credential is written in the source, so everyone who can read the code or its history can use it.
  fix: Revoke it, since it stays in the history. Read the new one from the environment or a secret store.
  unless: (?i)example|x{6}|0{8}|your[-_]|placeholder|redacted
  min_entropy: 3
rules:
  - id: secret.aws-access-key
    title: AWS access key id
    severity: high
    keywords: [AKIA, ASIA]
    regex: (?<![A-Za-z0-9+/])(?<secret>(AKIA|ASIA)[A-Z0-9]{16})(?![A-Za-z0-9+/])
    min_entropy: 2.5
    # The id is of no use without its secret, and saved pages and recorded replies are full of other people's.
    lowered_in_tests: true
    must_match:
      - "aws_access_key_id = AKIA<<16:upper>>"
      - 'new BasicCredentials("ASIA<<16:upper>>", secret)'
    must_not_match:
      - "AWS_ACCESS_KEY_ID=AKIAIOSFODNN7EXAMPLE"
      - 'region = "ASIA_PACIFIC_SOUTH_EAST"'
      - "data:font/woff;base64,d09GAKIA<<40:upper>>"

  - id: secret.aws-secret-key
    title: AWS secret access key
    keywords: [secret]
    regex: (?i)(aws.{0,12}secret.{0,12}?|secret_?access_?key)["']?\s*(=>|[:=])\s*["']?(?<secret>[A-Za-z0-9/+]{40})(?![A-Za-z0-9/+=_])
    min_entropy: 3.7
    must_match:
      - "aws_secret_access_key = <<40>>"
      - '{ secretAccessKey: "<<40>>" }'
    must_not_match:
      - 'aws_secret_access_key = os.environ["AWS_SECRET_ACCESS_KEY"]'
      - "AWS_SECRET=wJalrXUtnFEMI/K7MDENG/bPxRfiCYEXAMPLEKEY"

  - id: secret.github-token
    title: GitHub token
    keywords: [ghp_, gho_, ghu_, ghs_, ghr_, github_pat_]
    regex: \b(?<secret>gh[pousr]_[A-Za-z0-9]{36,}|github_pat_\w{60,})
    must_match:
      - "GITHUB_TOKEN=ghp_<<36>>"
      - "token: github_pat_<<22>>_<<59>>"
    must_not_match:
      - "GITHUB_TOKEN=ghp_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx"
      - 'if (token.startsWith("ghp_")) {}'

  - id: secret.gitlab-token
    title: GitLab token
    keywords: [glpat-, glrt, gldt-, gloas-, glcbt-, glptt-, glft-, glimt-, glagent-, glsoat-, glffct-]
    regex: \b(?<secret>gl(pat|rtr?|dt|oas|cbt|ptt|ft|imt|agent|soat|ffct)-[\w.-]{20,})
    must_match:
      - "PRIVATE-TOKEN: glpat-<<20>>"
    must_not_match:
      - "PRIVATE-TOKEN: glpat-your-token-goes-here-please"

  - id: secret.slack-token
    title: Slack token or webhook
    severity: high
    keywords: [xox, xapp-, hooks.slack.com]
    regex: \b(?<secret>(xox[abpre]|xapp)-\d[A-Za-z0-9-]{20,})|hooks\.slack\.com/services/(?<secret>T\w{6,}/B\w{6,}/\w{20,})
    must_match:
      - 'SLACK = "xoxb-2481934572-5812093412-<<24>>"'
      - 'url = "https://hooks.slack.com/services/T<<8:upper>>/B<<8:upper>>/<<24>>"'
    must_not_match:
      - 'SLACK = "xoxb-your-bot-token"'
      - "https://hooks.slack.com/services/T00000000/B00000000/XXXXXXXXXXXXXXXXXXXXXXXX"

  - id: secret.stripe-key
    title: Stripe live secret key
    keywords: [k_live_]
    regex: \b(?<secret>[sr]k_live_[A-Za-z0-9]{20,})
    must_match:
      - 'stripe.api_key = "sk_live_<<24>>"'
    must_not_match:
      - 'const publishable = "pk_live_<<24>>"'
      - 'prefix = "sk_live_"'

  - id: secret.google-api-key
    title: Google API key
    severity: high
    keywords: [AIza]
    regex: (?<![A-Za-z0-9+/])(?<secret>AIza[\w-]{35})(?![\w+/-])
    must_match:
      - 'const key = "AIza<<35>>";'
    must_not_match:
      - 'const key = "AIza...";'
      - 'image = "iVBORAIza<<60>>"'

  - id: secret.model-api-key
    title: API key of a model provider
    keywords: [sk-, gsk_, xai-, hf_]
    regex: (?<![\w-])(?<secret>sk-(ant|proj|svcacct|admin|or-v1)-[\w-]{32,}|sk-[A-Za-z0-9]{32,}|gsk_[A-Za-z0-9]{48,}|xai-[A-Za-z0-9]{60,}|hf_[A-Za-z0-9]{34}\b)
    must_match:
      - "ANTHROPIC_API_KEY=sk-ant-api03-<<90>>"
      - 'OpenAI(api_key="sk-proj-<<64>>")'
      - 'login("hf_<<34>>")'
    must_not_match:
      - "ANTHROPIC_API_KEY=sk-ant-..."
      - 'class="task-<<40>>"'
      - "from huggingface_hub import hf_hub_download"

  - id: secret.registry-token
    title: Package registry token
    keywords: [npm_, pypi-]
    regex: \b(?<secret>npm_[A-Za-z0-9]{36}\b|pypi-AgE[\w-]{50,})
    must_match:
      - "_authToken=npm_<<36>>"
      - "password = pypi-AgE<<80>>"
    must_not_match:
      - "_authToken=${NPM_TOKEN}"
      - "echo $npm_package_version"

  - id: secret.sendgrid-key
    title: SendGrid API key
    severity: high
    keywords: [SG.]
    regex: \b(?<secret>SG\.[\w-]{22}\.[\w-]{43})
    must_match:
      - 'mail.setApiKey("SG.<<22>>.<<43>>")'
    must_not_match:
      - "console.log(msg.text)"

  - id: secret.azure-storage-key
    title: Azure storage or bus key
    keywords: [AccountKey=, SharedAccessKey=]
    regex: (AccountKey|SharedAccessKey)=(?<secret>[A-Za-z0-9+/]{42,}={0,2})
    # The second is the published key of the local storage emulator.
    unless: (?i)example|x{6}|^Eby8vdM02xNO
    must_match:
      - "AccountName=media;AccountKey=<<86>>==;EndpointSuffix=core.windows.net"
    must_not_match:
      - "AccountName=media;AccountKey={key}"

  - id: secret.private-key
    title: Private key
    cwe: 321
    message: A private key is stored with the source, so everyone who can read the code or its history can impersonate its owner.
    fix: Replace the key pair, and load the new private key from a file or secret store outside the repository.
    keywords: [PRIVATE KEY]
    # Anybody can make a key pair, and tests of TLS or signatures need one.
    lowered_in_tests: true
    scope: file
    regex: -----BEGIN [A-Z ]{0,20}PRIVATE KEY( BLOCK)?-----(\\[nr]|[\s"'+,]|(Proc-Type|DEK-Info|Version|Comment):.*){0,200}(?<secret>[A-Za-z0-9+/]{30}((?!-----)[A-Za-z0-9+/=\\\s"',.]){0,20000}[A-Za-z0-9+/=])
    unless: (?i)^x{6}
    must_match:
      - "-----BEGIN RSA PRIVATE KEY-----\n<<64>>\n<<64>>\n-----END RSA PRIVATE KEY-----"
      - '{"private_key": "-----BEGIN PRIVATE KEY-----\n<<64>>\n<<20>>==\n-----END PRIVATE KEY-----\n"}'
    must_not_match:
      - 'if pem.startswith("-----BEGIN PRIVATE KEY-----"): load(pem)'
      - "-----BEGIN PRIVATE KEY-----\n...\n-----END PRIVATE KEY-----"

  - id: secret.password-in-url
    title: Password in a connection address
    severity: high
    precision: medium
    keywords: ["://"]
    regex: \b[a-z][a-z0-9+]{1,20}://(?<user>[\w.%-]{0,64}):(?!\k<user>@)(?<secret>[^\s/@"'`]{5,128})@(?!([\w-]+\.)*example\.(com|org|net)\b|localhost\b|127\.0\.0\.1)[\w-]+
    unless: &placeholder >-
      (?ix) [{}<>] | ^[$%] | %[s(] | \$\( | \.\.\. | \*\*\* | x{4} | ^(my|your|the|some|new|old)?[-_]?(user|pass(word|wd)?|pwd|secret|token|postgres|admin|root|guest|test(ing)?)\d*$
      | example | sample | dummy | fake | placeholder | change[-_]?(me|it|this) | replace | your[-_] | redacted
    min_entropy: 2
    must_match:
      - "DATABASE_URL=postgres://app:<<14>>@db.internal:5432/app"
      - 'connect("redis://:<<20>>@cache:6379")'
    must_not_match:
      - DATABASE_URL=postgres://user:password@db:5432/app
      - DATABASE_URL=postgres://webshop:webshop@db/webshop
      - url = f"postgres://{user}:{password}@{host}/app"
      - DATABASE_URL=postgres://app:${DB_PASSWORD}@db/app
      - see https://docs.example.com:8443/guide@latest

  - id: secret.password-in-connection-string
    title: Password in a connection string
    severity: high
    precision: medium
    keywords: [password=, pwd=]
    regex: (?i)((server|host|data source|user id|uid)=[^"'\n]{1,200};\s*|jdbc:[^\s"']{1,200}[?&;])(password|pwd)=(?<secret>[^;&\s"']{5,128})
    unless: *placeholder
    min_entropy: 2
    must_match:
      - '"Default": "Server=db;User Id=app;Password=<<12>>;"'
      - "url=jdbc:mysql://db/app?user=app&password=<<12>>"
    must_not_match:
      - '$"Server={host};Password={password};"'
      - '"Server=db;Password=" + password'

  - id: secret.hardcoded-credential
    title: Hard-coded password or key
    severity: high
    precision: medium
    keywords:
      - passw
      - passphrase
      - pwd
      - secret
      - token
      - apikey
      - api_key
      - api-key
      - _key
      - privatekey
      - accesskey
      - signingkey
      - encryptionkey
    regex: >-
      (?ix) (passw(or)?d | passphrase | (?<![a-z])pwd | secret | (auth|access|api|bearer|refresh|session|bot|\b)[-_]?token | (api|access|secret|private|signing|encryption|master)[-_]?key)
      ["']?\]? \s* (:\s*(str|string)\s*= | \s+string\s*= | := | => | ={1,3} | : | (?<=define\(.{1,60}),) \s* [b@]?(?<quote>["'])
      (?!(?<=password\W{1,8})[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}\k<quote>) (?<secret>[^\s"'`]{8,200}) \k<quote>
    # Above, a UUID beside "password" is taken for an id.
    # Besides placeholders: words without a digit (labels and names of other settings), addresses, paths, and password hashes.
    # The last line is a list of validation rules, as Laravel and CodeIgniter write them.
    unless: >-
      (?ix) [{}<>] | ^[$%] | %[s(] | \$\( | \.\.\. | \*\*\* | x{4} | ^(my|your|the|some|new|old)?[-_]?(pass(word|wd)?|secret|token|test(ing)?)\d?$
      | example | sample | dummy | fake | placeholder | change[-_]?(me|it|this) | replace | your[-_] | redacted
      | ^(?!(?-i:.*([a-z][A-Z].*){7}))[\p{L}\p{M}_.:/\#@()\[\],?*=-]+$ | [^\x00-\x7F] | \\u(?!00[0-7])[0-9a-f]{4} | :// | ^[./~^\\] | ^(?-i:[A-Z][A-Z0-9]*(_[A-Z0-9]+)+)$ | ^\d[a-z]+$ | ^(pbkdf2|argon2|sha\d+[:$])
      | ^(required|nullable|sometimes|bail|present|filled|confirmed|string|trim|min)\w*(:[\w,]+)?\|[a-z]
    min_entropy: 2.5
    must_match:
      - DB_PASSWORD = "7<<11>>"
      - 'private static final String API_KEY = "4<<31:hex>>";'
      - 'const config = { clientSecret: "9<<23>>" };'
      - 'app.config["SECRET_KEY"] = "3<<23>>"'
      - 'dbPassword := "5<<11>>"'
      - "define('DB_PASSWORD', '8<<11>>');"
    must_not_match:
      - password = os.environ["DB_PASSWORD"]
      - '{ "password": "Mot de passe", "newPassword": "Neues-Passwort" }'
      - '{ "password": "Contrase\u00f1a" }'
      - PASSWORD = "settings.account.password"
      - "'password' => 'required|string|min:16',"
      - 'password: "${DB_PASSWORD_1}"'
      - API_KEY = "your-api-key-12345"
      - TOKEN = "https://login.example.com/oauth2/token"
      - 'password_field = "input42x"'
