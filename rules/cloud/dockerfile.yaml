version: 1
defaults:
  files: ["**/{Dockerfile,Containerfile}", "**/Dockerfile.*", "**/*.{Dockerfile,dockerfile}"]
rules:
  - id: dockerfile.ends-as-root
    title: Image switches to root and stays there
    cwe: 250
    severity: medium
    message: A flaw in the application then starts with root in the container.
    fix: End with a USER that is not root.
    setting: final.user = ^(root|0)(:|$)
    must_match:
      - |
        FROM debian:12
        USER root
        RUN apt-get update
        CMD ["app"]
    must_not_match:
      - |
        FROM debian:12
        USER root
        RUN apt-get update
        USER app

  - id: dockerfile.unpinned-base
    title: Base image at its latest version
    cwe: 1357
    severity: low
    message: Each build takes whatever was pushed last.
    fix: Name a version, and better a digest.
    setting: stage.FROM = :latest(\s|$)
    must_match: FROM node:latest
    must_not_match: FROM node:22.11-slim

  - id: dockerfile.secret-in-build-argument
    title: Secret passed as a build argument
    cwe: 538
    severity: medium
    precision: medium
    message: Its value stays in the image's history.
    fix: Use RUN --mount=type=secret.
    setting: final.ARG = (?i)^\w*(PASSWORD|SECRET|_TOKEN|PRIVATE_KEY|API_KEY)$
    must_match:
      - |
        FROM node:22
        ARG NPM_TOKEN
        RUN npm ci
    must_not_match:
      - |
        FROM node:22 AS build
        ARG NPM_TOKEN
        FROM node:22
        ARG VERSION

  - id: dockerfile.key-copied
    title: Private key or credentials copied into the image
    cwe: 538
    severity: high
    message: They stay in its layers, even if a later step deletes them.
    fix: Use RUN --mount=type=ssh or type=secret.
    setting: final.COPY|ADD = (^|[\s/])(id_(rsa|ed25519|ecdsa)|\.aws|\.ssh|\.netrc|\.git-credentials)/?\s
    must_match:
      - |
        FROM debian:12
        COPY id_rsa /root/.ssh/
    must_not_match:
      - |
        FROM debian:12
        COPY id_rsa.pub /keys/

  - id: dockerfile.download-unchecked
    title: Remote file added without a checksum
    cwe: 494
    severity: medium
    message: Whoever controls the address decides what is in the image.
    fix: Add --checksum=sha256:….
    setting: stage.ADD = ^(?!.*--checksum)(--\S+\s+)*https?://
    must_match:
      - |
        FROM debian:12
        ADD https://example.com/tool.tgz /opt/
    must_not_match:
      - |
        FROM debian:12
        ADD --checksum=sha256:24454f83 https://example.com/tool.tgz /opt/

  - id: dockerfile.download-piped-to-shell
    title: Download piped to a shell
    cwe: 494
    severity: medium
    message: Whatever the server sends that day runs in the build.
    fix: Download a fixed version, and check its hash.
    setting: stage.RUN = \b(curl|wget)\b[^|;&]*\|\s*(sudo\s+)?(-\w+\s+)*(ba|z)?sh\b
    must_match:
      - |
        FROM debian:12
        RUN curl -fsSL https://example.com/install.sh \
          | sh
    must_not_match:
      - |
        FROM debian:12
        RUN curl -fsSLO https://example.com/tool.tgz && echo "$SUM tool.tgz" | sha256sum -c

  - id: dockerfile.tls-check-off
    title: Download without certificate checks
    cwe: 295
    severity: medium
    message: Whoever is on the network can replace what goes into the image.
    fix: Install the authority's certificate instead.
    setting: stage.RUN|ENV = \bcurl\b[^|;&]*\s(-[fsSL]*k[fsSL]*|--insecure)\s|--no-check-certificate|strict-ssl[= ]false|NODE_TLS_REJECT_UNAUTHORIZED[= ]"?0|GIT_SSL_NO_VERIFY
    must_match:
      - |
        FROM debian:12
        RUN wget --no-check-certificate https://example.com/tool.tgz
    must_not_match:
      - |
        FROM debian:12
        RUN wget https://example.com/tool.tgz

  - id: dockerfile.unsigned-packages
    title: Packages installed without signature checks
    cwe: 347
    severity: medium
    message: A mirror or the network can supply altered packages.
    fix: Add the repository's key.
    setting: stage.RUN = --allow-unauthenticated|--allow-untrusted|--nogpgcheck|trusted=yes
    must_match:
      - |
        FROM alpine:3.20
        RUN apk add --allow-untrusted tool
    must_not_match:
      - |
        FROM alpine:3.20
        RUN apk add --no-cache tool

  - id: dockerfile.default-password
    title: Account with a fixed password
    cwe: 1392
    severity: high
    message: It is the same in every container, and can be read from the image.
    fix: Use keys, or set the password at start.
    setting: stage.RUN = echo\s+["']?\w+:[^$\s"']+["']?\s*\|\s*chpasswd
    must_match:
      - |
        FROM debian:12
        RUN echo 'root:root' | chpasswd
    must_not_match:
      - |
        FROM debian:12
        RUN useradd --system app

  - id: dockerfile.world-writable
    title: Files that everyone may write
    cwe: 732
    severity: low
    message: Any process in the container can replace the application.
    fix: Use COPY --chown, and narrower modes.
    setting: stage.RUN = \bchmod\s+(-R\s+)?0?777\b
    must_match:
      - |
        FROM debian:12
        RUN chmod -R 777 /app
    must_not_match:
      - |
        FROM debian:12
        RUN chmod -R 755 /app
