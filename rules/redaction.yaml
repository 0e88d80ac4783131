# What is kept from models besides the secrets of general/secrets.yaml. An audit does not report these: they are
# normal in the files and output where they occur.
version: 1
defaults:
  title: Secret
  cwe: 798
  severity: low
  message: It is kept from the model.
  fix: None is needed.
  min_entropy: 2.5
rules:
  - id: redaction.unquoted-setting
    keywords: [passw, passphrase, _pass, _pwd, secret, token, _key, apikey]
    # As in .env, properties and YAML files. Where code has the same form, the value must not look like a name.
    regex: >-
      (?x) ( (?<![\w.])[A-Z0-9_]*(PASSW(OR)?D|PASSPHRASE|_PASS|_PWD|SECRET|TOKEN|(API|ACCESS|SECRET|PRIVATE|SIGNING|ENCRYPTION|MASTER|APP)_?KEY)(_BASE)? (=|:\ )
      | (?i:passw(or)?d|secret|token|(api|access|secret)[-_]?key) \ ?[=:]\ ? (?=\S*\d[^\d\s]+\d) )
      (?<secret>[^\s"'`$(){}\[\]<>,;]{8,}) \s*(\s\#.*)?$
    unless: '(?i)example|change[-_]?me|your[-_]|x{4}|^[./~]|^[a-z_]\w*(\.[a-z_]\w*)+$|^(?-i:[A-Z_]+|[a-z_]+)$'
    must_match:
      - "DB_PASSWORD=7<<11>>"
      - "export JWT_SECRET=<<20>>"
      - "  password: 4a9<<12>>"
      - "spring.datasource.password=3f8<<9>>"
    must_not_match:
      - "DB_PASSWORD=${DB_PASSWORD}"
      - "token = settings.API_TOKEN"
      - "    token: OAuth2Token"
      - "MAX_TOKENS=12345678"
      - "API_KEY=your-key-here"

  - id: redaction.named-value
    keywords: [passw, secret, token, apikey, api_key]
    scope: file
    # An element of XML, or a name and then its value, as in Kubernetes and .NET. The value must have a digit.
    regex: >-
      (?ix) (passw(or)?d | secret | token | api[-_]?key)
      ( "?> | (</key>\s*<string>) | "?,?\s+"?value"?\s*[=:]\s*["']? ) (?<secret>(?=[^\s"'<]*\d)[^\s"'<>${}]{8,200})
    must_match:
      - "<password>7<<11>></password>"
      - "- name: DB_PASSWORD\n  value: 7<<11>>"
    must_not_match:
      - "<password>${env.PASSWORD_1}</password>"

  - id: redaction.authorization
    keywords: [bearer, basic, eyJ]
    regex: (?i:\bbearer|authorization["':= ]+basic) (?<secret>(?=\S*\d)[\w.~+/=-]{20,})|\b(?<secret>eyJ[\w-]{10,}\.eyJ[\w-]{10,}\.[\w-]{10,})
    must_match:
      - "Authorization: Bearer 5<<30>>"
      - "session eyJ<<20>>.eyJ<<30>>.<<30>>"
    must_not_match:
      - "Authorization: Bearer ${token}"
      - "bearer authentication_is_required_here"

  - id: redaction.local-password
    keywords: ["@localhost", "@127.0.0.1"]
    regex: ://[\w.%-]{0,64}:(?<secret>[^\s/@"'`${}<>]{8,128})@(localhost|127\.0\.0\.1)
    unless: ^[a-z]+$
    must_match:
      - "postgres://app:6<<12>>@localhost/shop"
    must_not_match:
      - "postgres://postgres:postgres@localhost/shop"

  - id: redaction.key-among-other-text
    keywords: [PRIVATE KEY]
    scope: file
    # Line numbers and file names may stand between its lines.
    regex: -----BEGIN [A-Z ]{0,20}PRIVATE KEY( BLOCK)?-----(?=[\s\S]{0,300}?[A-Za-z0-9+/]{60})(?<secret>((?!-----END)[\s\S]){60,20000})
    must_match:
      - "1\t-----BEGIN PRIVATE KEY-----\n2\t<<64>>\n3\t-----END PRIVATE KEY-----"
    must_not_match:
      - "if text.startswith('-----BEGIN PRIVATE KEY-----'):\n    return load_private_key(text, password=None, backend=default_backend())"
