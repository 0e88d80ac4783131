# Credentials that only a name gives away. Each is a guess, so none is above medium.
# src/Keel.Audit/Credentials judges the name and the value, also for a regex with the group "credential".
version: 1
defaults:
  cwe: 798
  severity: medium
  precision: medium
  may_be_word: true
  fix: Change it, since it stays in the history. Read the new one from the environment or a secret store.
rules:
  - id: secret.credential-in-settings
    title: Password or key in a configuration file
    message: Going by its name, this is a credential, and everyone who can read the file or its history can use it.
    files:
      - "**/*.{yaml,yml,json,xml,config,plist,properties,ini,cfg,cnf,conf,toml,env,sh,tf,tfvars}"
      - "**/{.env,.env.*,.envrc,.npmrc,.pypirc,credentials,Dockerfile,Containerfile}"
    keywords: [pass, pwd, secret, token, key]
    must_match:
      - "password: 7<<11>>"
      - "jwt:\n  secret: opensesame"
      - "environment:\n  - API_TOKEN=4<<19>>"
    must_not_match:
      - "password: ${DB_PASSWORD}"
      - "passwordFile: 7<<11>>"
      - "secret: oauth2-proxy-tls"

  - id: secret.password-in-sql
    title: Account's password in SQL
    message: Every database that this sets up has an account whose password is known to all who can read the code.
    fix: Have the password chosen or generated at installation, and store only its hash.
    keywords: [insert into, insert ignore, insert or, identified, create user, alter user, create role, create login]
    must_match:
      - "INSERT INTO users (name, password) VALUES ('ada', '7<<9>>');"
      - "CREATE USER shop WITH PASSWORD '7<<9>>';"
    must_not_match:
      - "INSERT INTO users (name, password) VALUES ('ada', ?);"
      - "INSERT INTO users (name, password) VALUES ('ada', '$2b$12$<<53>>');"

  - id: secret.default-credential
    title: Password or key as the fallback of a setting
    message: Going by its name, this is a credential. Wherever the setting is missing, this known value takes effect.
    fix: Remove the fallback, and fail at start if the setting is missing.
    keywords: [passw, _pass, pwd, secret, token, _key, apikey, api-key, .key, ":key"]
    regex: |-
      (?x) (
        # os.getenv("NAME", "value"), env('NAME', default='value'), ENV.fetch("NAME") { "value" }
        (?i: env\w{0,20} | environ\.get | environ\.setdefault | env\.(fetch|str) | \bconfig | getProperty )
        \(\s* ["'](?<credential>[\w.:-]+)["'] \s* ( ,\s*(default\s*[=:]\s*)? | \)\s*\{\s* )

        # process.env.NAME || "value", getenv("NAME") ?: "value", Configuration["Name"] ?? "value"
        | (?i: env\w{0,20} | environ\.get | configuration )
        ( \.(?<credential>\w+) | [(\[]["'](?<credential>[\w.:-]+)["'][)\]] )
        \s* ( \|\| | \?\? | \?: | or\b ) \s*
      ) ["'](?<secret>[^"'\s]+)["']

      # ${NAME:-value} in a shell or in Compose, and ${name:value} in Spring
      | \$\{ (?<credential>[\w.-]+) :[-=]? (?!\d+:) (?<secret>[^}\s"'$]+) \}
    must_match:
      - 'SECRET_KEY = os.environ.get("SECRET_KEY", "change-me")'
      - 'const key = process.env.JWT_SECRET || "opensesame";'
      - "'password' => env('DB_PASSWORD', '7<<9>>'),"
      - 'password = ENV.fetch("ADMIN_PASSWORD") { "opensesame" }'
      - 'var key = Configuration["Jwt:Key"] ?? "7<<20>>";'
      - "password: ${DB_PASSWORD:7<<9>>}"
    must_not_match:
      - 'password = os.environ.get("DB_PASSWORD", "")'
      - 'path = os.environ.get("PASSWORD_FILE", "passwords1")'
      - 'const header = process.env.TOKEN || "Authorization";'
      - "password: ${DB_PASSWORD:?must-be-set}"

  - id: secret.password-comparison
    title: Password compared with a literal
    message: Going by its name, this checks a credential. All who can read the code can pass the check, on every server.
    fix: Compare with a stored hash of a password that is set at installation.
    language: &code [csharp, go, java, javascript, kotlin, php, python, ruby, rust]
    keywords: [passw, passphrase, pwd, _pass]
    regex: |-
      (?x) (?<!typeof\ [\w.]*) \b(?<credential>\w*(?i:pass|pwd)\w*) ["']?[\])]? (\(\))? \s*
      ( [=!]==? \s* | \.[eE]quals\(\s* ) ["'](?<secret>[^"'\s]+)["']
      | ["'](?<secret>[^"'\s]+)["'] \s* ( [=!]==? \s* | \.[eE]quals\(\s* )
      (\$?\w+(\.|->))* \$?(?<credential>\w*(?i:pass|pwd)\w*) (?![\w.\[])
    must_match:
      - '<<python>> if form["password"] == "opensesame": pass'
      - '<<java>> boolean ok = "7<<5>>".equals(user.getPassword());'
      - '<<javascript>> if (req.body.password !== "opensesame") deny();'
    must_not_match:
      - '<<javascript>> if (typeof password === "symbol") deny();'
      - '<<javascript>> if (input.type === "password") hide();'
      - '<<python>> if password_state == "expired": pass'

  - id: secret.fixed-account-password
    title: Account created with a fixed password
    message: The password is hashed, but all who can read the code know it, on every server where this runs.
    fix: Have the password chosen or generated at installation.
    language: *code
    keywords: [hashpw, password_hash, _password, hashpassword, bcrypt, "hash::make", passwordencoder, frompassword]
    regex: |-
      (?x)
      # A hash that is thrown away only makes a failed login take as long as a good one.
      \b (?! (?<=^\s*) \w+\([^(),]*\) ;? \s*$ )
      ( hashpw | (generate|get)_password_hash | (make|set|hash)_password | password_hash | [hH]ashPassword
      | bcrypt(\.hash(Sync)?)? | Hash::make | BCrypt::Password\.create | [pP]asswordEncoder(\(\))?\.encode
      | GenerateFromPassword ) \( \s* (b|\[\]byte\()? ["'](?<secret>[^"'\s$\#{]+)["'] \)? \s* [,).]
    unless: (?i)dummy|fake|placeholder|timing|invalid|unused
    must_match:
      - '<<python>> admin = User(name, hashpw(b"opensesame", gensalt()))'
      - "<<php>> <?php $admin->password = Hash::make('7<<9>>');"
    must_not_match:
      - "<<python>> admin = User(name, hashpw(password, gensalt()))"
      - '<<python>> make_password("opensesame")'
      - '<<javascript>> const decoy = bcrypt.hashSync("dummy-password", 12);'

  # src/Keel.Audit/Shapes/Passwords reports this one.
  - id: secret.password-as-argument
    title: Literal passed as a password
    message: Going by the name of its parameter, this is a password, and all who can read the code know it.
    must_match:
      - |
        <<python>> def add_account(name, password): pass
        add_account("ada", "7<<9>>")
      - |
        <<javascript>> function addAccount(name, password) {}
        addAccount("ada", "opensesame");
      - |
        <<java>> class Seed {
          void addAccount(String name, String password) {}
          void run() { addAccount("ada", "7<<9>>"); }
        }
    must_not_match:
      - |
        <<python>> def add_account(name, password): pass
        add_account("opensesame", generate())

  # secret.hardcoded-credential takes a short or plain value for a label. These two know some that are not.
  - id: secret.common-password
    title: Commonly guessed password
    message: Going by its name, this is a password, and it is among the first that an attacker tries.
    language: *code
    keywords: [passw, pwd, _pass]
    regex: |-
      (?x) \b(?<credential>\w*(?i:pass|pwd)\w*) ["']?\]? \s* (:=|=>|=|:) \s*
      ["'](?<secret> (admin|root|toor|guest|letmein|qwerty|changeme|welcome|passw0rd)\d* | (pass(word)?|secret)\d+
      | 1234\d* )["']
    must_match:
      - '<<python>> def add_administrator(password="admin"): pass'
      - '<<javascript>> connect({ user: "root", password: "123456" });'
    must_not_match:
      - '<<python>> PASSWORD = "password"'
      - '<<python>> password_owner = "admin"'

  - id: secret.guessable-signing-key
    title: Signing key that is a plain word
    cwe: 321
    message: Going by its name, this key signs or encrypts. Whoever reads or guesses it can forge sessions and tokens.
    fix: Generate a random key, and read it from the environment or a secret store.
    language: *code
    keywords: [secret, signing, encryption]
    regex: |-
      (?x) \b(?<credential>\w*(?i:secret|key)) ["']?\]? \s* (:\s*str(ing)?\s*)? (:=|=>|=|:) \s*
      (b|\[\]byte\()? ["'](?<secret>[a-z][a-z_-]+)["']
    must_match:
      - '<<python>> SECRET_KEY = "opensesame"'
      - '<<javascript>> const jwtSecret = "change-me-in-production";'
    must_not_match:
      - '<<python>> SECRET_KEY = "secret_key"'
      - '<<javascript>> const sortKey = "name";'
