version: 1
defaults:
  language: shell
rules:
  - id: shell.eval-of-argument
    title: Argument evaluated as code
    cwe: 95
    severity: high
    precision: medium
    message: Whoever supplies the argument can run any command.
    fix: Run it directly as "$@", or choose with case.
    pattern: eval $TEXT/^"?[^(]*\$\{?[1-9]/
    must_match: eval "deploy_$1"
    must_not_match: eval "$(ssh-agent -s)"

  - id: shell.delete-under-empty-variable
    title: Recursive delete under a variable that may be empty
    cwe: 73
    severity: medium
    precision: medium
    message: If the variable is unset, the path starts at the root of the file system.
    fix: Write ${name:?}, which stops the script instead.
    pattern: rm -*r*|*R* $PATH/^"?\$\{?\w+\}?"?\/\*?"?$/
    file_lacks:
      - set -*u*
      - set -o nounset
    rewrite:
      from: '\$\{?(?<name>\w+)\}?'
      to: "$${${name}:?}"
    must_match: rm -rf "$BUILD_DIR"/*
    must_not_match: rm -rf "${BUILD_DIR:?}"/*

  - id: shell.tls-check-off
    title: Download without certificate checks
    cwe: 295
    severity: medium
    message: Whoever is on the network can replace what is fetched.
    fix: Remove the option. For a private authority, pass --cacert.
    pattern:
      - curl ... $FLAG/^(--insecure|-[fsSLO]*k[fsSLOo]*)$/
      - wget ... --no-check-certificate
    must_match: curl -sk https://example.com/app.tgz -o app.tgz
    must_not_match:
      - |
        curl -fsSL https://example.com/app.tgz -o app.tgz
        sort -k 2 list

  - id: shell.world-writable
    title: File that everyone may write
    cwe: 732
    severity: medium
    message: Any local user can replace what it holds.
    fix: Grant write access to the owner or a group.
    pattern: chmod ... $MODE/^(0?[67][67][67]|[ao]\+r?wx?)$/
    must_match: chmod -R 777 /var/www
    must_not_match: chmod 755 /var/www

  - id: shell.setuid
    title: Program made set-user-id
    cwe: 250
    severity: medium
    precision: medium
    message: Any flaw in it gives every local user its owner's rights.
    fix: Grant one capability with setcap, or use a sudo rule.
    pattern: chmod ... $MODE/^([46][0-7]{3}|u?\+s)$/
    must_match: chmod u+s /usr/local/bin/backup
    must_not_match: chmod u+x /usr/local/bin/backup

  - id: shell.ssh-any-host-key
    title: SSH host key accepted unseen
    cwe: 322
    severity: medium
    message: Whoever is on the path can pose as the server.
    fix: Put the server's key in known_hosts.
    pattern: ssh|scp|sftp ... $OPTION/(?i)^["']?(-o)?StrictHostKeyChecking[= ]no/
    must_match: ssh -o StrictHostKeyChecking=no deploy@host ./release
    must_not_match: ssh -o StrictHostKeyChecking=yes deploy@host ./release

  - id: shell.password-in-arguments
    title: Password on a command line
    cwe: 214
    severity: medium
    message: Every local user can read it in the process list.
    fix: Pass it on standard input or in a private file.
    pattern:
      - sshpass -p
      - docker login ... $FLAG/^(-p|--password(=.*)?)$/
      - mysql|mysqldump ... $FLAG/^(-p|--password=)./
    must_match: docker login -u ci -p "$TOKEN" registry.example.com
    must_not_match: echo "$TOKEN" | docker login -u ci --password-stdin registry.example.com

  - id: shell.predictable-temporary-file
    title: Temporary file named by process id
    cwe: 377
    severity: low
    precision: medium
    message: Another user can put a link under that name first, and so choose which file is written.
    fix: Use mktemp.
    pattern: '> $PATH/^"?\/tmp\/\S*\$\$/'
    must_match: sort users > /tmp/users.$$
    must_not_match: sort users > "$(mktemp)"

  - id: shell.current-folder-on-path
    title: Current folder on the search path
    cwe: 427
    severity: medium
    message: A file named like a common command runs in its place.
    fix: List absolute folders only.
    pattern: PATH=$VALUE/^"?\.:|:\.(:|"?$)/
    must_match: export PATH=.:$PATH
    must_not_match: export PATH=/opt/tool/bin:$PATH

  - id: shell.passwordless-sudo
    title: Unlimited sudo without a password
    cwe: 269
    severity: medium
    precision: medium
    message: Any code that runs as this user becomes root.
    fix: List the commands that it needs.
    pattern: echo "/NOPASSWD:\s*ALL/"
    must_match: 'echo "deploy ALL=(ALL) NOPASSWD: ALL" >> /etc/sudoers'
    must_not_match: 'echo "deploy ALL=(root) NOPASSWD: /usr/bin/systemctl restart app" >> /etc/sudoers.d/app'
