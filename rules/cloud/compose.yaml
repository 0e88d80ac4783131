version: 1
defaults:
  files: ["**/{docker-compose,compose}*.{yml,yaml}"]
rules:
  - id: compose.privileged
    title: Privileged service
    cwe: 250
    severity: high
    message: Code in it is root on the host.
    fix: Remove the flag, and add single capabilities.
    setting: services.*.privileged = ^true$
    must_match:
      - |
        services:
          app: {privileged: true}
    must_not_match:
      - |
        services:
          app: {read_only: true}

  - id: compose.runtime-socket
    title: Docker's socket mounted
    cwe: 668
    severity: medium
    message: Whoever can reach it is root on the host, even if the mount is read-only.
    fix: Put a filtering proxy in between.
    setting: services.*.volumes = ^/(var/)?run/docker\.sock
    must_match:
      - |
        services:
          app:
            volumes: ["/var/run/docker.sock:/var/run/docker.sock:ro"]
    must_not_match:
      - |
        services:
          app:
            volumes: ["./data:/data"]

  - id: compose.database-published
    title: Database port published on every interface
    cwe: 1327
    severity: low
    precision: medium
    message: Docker's rules bypass the host's firewall, so the network can reach it.
    fix: "Put 127.0.0.1: before the port."
    setting: services.*.ports = ^(0\.0\.0\.0:)?\d+:(5432|3306|6379|27017|9200|11211)$
    must_match:
      - |
        services:
          db:
            ports: ["5432:5432"]
    must_not_match:
      - |
        services:
          db:
            ports: ["127.0.0.1:5432:5432"]

  - id: compose.database-without-password
    title: Database that needs no password
    cwe: 258
    severity: medium
    message: Whoever reaches the port is its administrator.
    fix: Set a password from a secret.
    setting:
      - services.*.environment.MYSQL_ALLOW_EMPTY_PASSWORD|ALLOW_EMPTY_PASSWORD|POSTGRES_HOST_AUTH_METHOD = ^(yes|true|1|trust)$
      - services.*.environment = ALLOW_EMPTY_PASSWORD=(yes|true|1)|POSTGRES_HOST_AUTH_METHOD=trust
    must_match:
      - |
        services:
          db:
            environment: {POSTGRES_HOST_AUTH_METHOD: trust}
    must_not_match:
      - |
        services:
          db:
            environment: {POSTGRES_PASSWORD_FILE: /run/secrets/db}
