version: 1
defaults:
  files: ["**/.github/workflows/*.{yml,yaml}", "**/action.{yml,yaml}"]
rules:
  # src/Keel.Audit/Workflows reports the first three, from the facts in rules/workflow-model.yaml.
  - id: actions.script-injection
    title: Stranger's text expanded into a script
    cwe: 78
    severity: critical
    message: The expression is pasted in before the shell runs, so a title or branch name can run commands with the job's secrets.
    fix: Pass it through env, and quote the variable.
    must_match:
      - |
        jobs:
          triage:
            steps:
              - run: echo "${{ github.event.issue.title }}"
    must_not_match:
      - |
        jobs:
          triage:
            steps:
              - run: echo "$TITLE"
                env: {TITLE: "${{ github.event.issue.title }}"}

  - id: actions.github-script-injection
    title: Stranger's text expanded into JavaScript
    cwe: 94
    severity: critical
    message: The expression becomes part of the script, which holds the job's token.
    fix: Read it from context.payload.
    must_match:
      - |
        jobs:
          reply:
            steps:
              - uses: actions/github-script@v7
                with:
                  script: console.log("${{ github.event.comment.body }}")
    must_not_match:
      - |
        jobs:
          reply:
            steps:
              - uses: actions/github-script@v7
                with:
                  script: console.log(context.payload.comment.body)

  - id: actions.expression-in-script
    title: Unchecked text expanded into a script
    cwe: 78
    severity: low
    precision: medium
    message: >-
      The expression is pasted in before the script runs. No stranger is known to choose its text, but whoever does can
      run commands with the job's secrets.
    fix: Pass it through env, and quote the variable.
    must_match:
      - |
        jobs:
          release:
            steps:
              - run: git checkout ${{ github.ref_name }}
    must_not_match:
      - |
        jobs:
          release:
            steps:
              - run: git checkout ${{ github.sha }}

  - id: actions.untrusted-checkout
    title: Fork's code checked out with the repository's secrets
    cwe: 829
    severity: critical
    precision: medium
    message: Under these triggers the job has secrets and a token that can write, and any build step runs the fork's code.
    fix: Build forks under pull_request.
    keywords: [pull_request_target, workflow_run]
    setting:
      - jobs.*.steps.run = \bgh\s+pr\s+checkout\b
      - jobs.*.steps.with.ref = pull_request\.(head\.|merge_commit)|github\.head_ref|workflow_run\.head_|refs/pull/
    has: "/on.** = ^(pull_request_target|workflow_run)$"
    must_match:
      - |
        on: pull_request_target
        jobs:
          test:
            steps:
              - uses: actions/checkout@v4
                with: {ref: "${{ github.event.pull_request.head.sha }}"}
      - |
        on:
          pull_request_target:
            types: [opened]
        jobs:
          test:
            steps:
              - with: {ref: "${{ github.head_ref }}"}
      - |
        on: pull_request_target
        jobs:
          test:
            steps:
              - run: gh pr checkout "$NUMBER"
    must_not_match:
      - |
        on: pull_request
        jobs:
          test:
            steps:
              - with: {ref: "${{ github.event.pull_request.head.sha }}"}

  - id: actions.action-on-branch
    title: Action taken from a branch
    cwe: 1357
    severity: medium
    message: Whatever is pushed there runs with your secrets.
    fix: Pin it to a commit.
    setting: '**.uses = ^(?!actions/|github/|\./)[^@]+@(main|master|develop|latest|HEAD)$'
    must_match:
      - |
        jobs:
          ship:
            steps:
              - uses: acme/deploy@main
    must_not_match:
      - |
        jobs:
          ship:
            steps:
              - uses: acme/deploy@8f4b7f84864484a7bf31766abe9204da3cbe65b3

  - id: actions.secret-to-movable-tag
    title: Secret handed to an action on a movable tag
    cwe: 1357
    severity: low
    message: Whoever takes over that repository can move the tag, and collect the secret.
    fix: Pin it to a commit.
    setting: '**.steps.uses = ^(?!actions/|github/|\./)[^@]+@v?\d+(\.\d+)*$'
    has: '^.with|env.* = secrets\.(?!GITHUB_TOKEN)'
    must_match:
      - |
        jobs:
          ship:
            steps:
              - uses: acme/deploy@v2
                with: {key: "${{ secrets.DEPLOY_KEY }}"}
    must_not_match:
      - |
        jobs:
          ship:
            steps:
              - uses: acme/lint@v2

  - id: actions.write-all
    title: Token that may write everything
    cwe: 250
    severity: medium
    message: Any step can push code, publish packages and change releases.
    fix: List the permissions that the job needs.
    setting: "**.permissions = ^write-all$"
    must_match: "permissions: write-all"
    must_not_match: "permissions: {contents: read}"

  - id: actions.all-secrets-exposed
    title: All secrets handed to one step
    cwe: 200
    severity: high
    message: The runner then receives every secret of the repository and organisation.
    fix: Name the secrets that the step needs.
    setting: jobs.** = (?i)toJSON\(\s*secrets\s*\)
    must_match:
      - |
        jobs:
          ship:
            env: {ALL: "${{ toJSON(secrets) }}"}
    must_not_match:
      - |
        jobs:
          ship:
            env: {KEY: "${{ secrets.KEY }}"}

  - id: actions.secrets-inherited
    title: All secrets handed to another repository's workflow
    cwe: 272
    severity: medium
    message: It receives every secret, needed or not.
    fix: Pass secrets by name.
    setting: jobs.*.secrets = ^inherit$
    has: '^.uses = ^(?!\./)'
    must_match:
      - |
        jobs:
          ship:
            uses: acme/flows/.github/workflows/ship.yml@v1
            secrets: inherit
    must_not_match:
      - |
        jobs:
          ship:
            uses: ./.github/workflows/ship.yml
            secrets: inherit

  - id: actions.old-commands-allowed
    title: Log output may set variables
    cwe: 77
    severity: high
    message: Any text that a step prints can then change the environment of later steps.
    fix: Remove the variable, and write to $GITHUB_ENV.
    setting: "**.ACTIONS_ALLOW_UNSECURE_COMMANDS = ^true$"
    must_match: "env: {ACTIONS_ALLOW_UNSECURE_COMMANDS: true}"
    must_not_match: "env: {CI: true}"

  - id: actions.environment-from-artifact
    title: File's contents written to the job's environment
    cwe: 454
    severity: high
    precision: medium
    message: After a fork's run, the file can set LD_PRELOAD or NODE_OPTIONS for the steps that hold secrets.
    fix: Validate the value, and write it to $GITHUB_OUTPUT.
    setting: jobs.*.steps.run = (\$\((cat\s|<)|^\s*cat\s)[^\n]*>>\s*"?\$\{?GITHUB_(ENV|PATH)
    has: "/on.** = ^workflow_run$"
    must_match:
      - |
        on: workflow_run
        jobs:
          report:
            steps:
              - run: echo "PR=$(cat pr/number)" >> $GITHUB_ENV
    must_not_match:
      - |
        on: push
        jobs:
          report:
            steps:
              - run: echo "VERSION=$(cat VERSION)" >> $GITHUB_ENV

  - id: actions.spoofable-bot-check
    title: Trust decided by the last actor
    cwe: 290
    severity: high
    precision: medium
    message: A fork can make Dependabot the last actor on its own pull request.
    fix: Test github.event.pull_request.user.login.
    setting: jobs.**.if = github\.(triggering_)?actor\s*==\s*'(dependabot|renovate)\[bot\]'
    has: "/on.** = ^pull_request_target$"
    must_match:
      - |
        on: pull_request_target
        jobs:
          merge:
            if: github.actor == 'dependabot[bot]'
    must_not_match:
      - |
        on: pull_request_target
        jobs:
          merge:
            if: github.event.pull_request.user.login == 'dependabot[bot]'

  - id: actions.condition-always-true
    title: Condition that is always true
    cwe: 571
    severity: medium
    message: Text outside ${{ }} makes the whole a string, which counts as true, so the guard does nothing.
    fix: Write one expression, without the braces.
    setting: jobs.**.if = \}\}\s*(&&|\|\||==|!=)|(&&|\|\|)\s*\$\{\{
    must_match:
      - |
        jobs:
          ship:
            if: ${{ github.ref == 'refs/heads/main' }} && ${{ !github.event.repository.fork }}
    must_not_match:
      - |
        jobs:
          ship:
            if: ${{ github.ref == 'refs/heads/main' && !github.event.repository.fork }}

  - id: actions.own-runner-for-forks
    title: Pull requests run on your own machine
    cwe: 668
    severity: medium
    precision: medium
    message: In a public repository, a stranger's code runs there and can stay.
    fix: Use hosted or single-use runners for pull requests.
    setting: jobs.*.runs-on = ^self-hosted$
    has: "/on.** = ^pull_request(_target)?$"
    must_match:
      - |
        on: [pull_request]
        jobs:
          test: {runs-on: [self-hosted, linux]}
    must_not_match:
      - |
        on: [push]
        jobs:
          test: {runs-on: [self-hosted, linux]}

  - id: actions.checkout-uploaded
    title: Whole checkout uploaded with hidden files
    cwe: 527
    severity: medium
    precision: medium
    message: The artifact includes .git, where checkout may have left the job's token.
    fix: Upload the build's folder only.
    setting: jobs.*.steps
    has:
      - uses = ^actions/upload-artifact@
      - with.path = ^(\./?|\$\{\{ github\.workspace \}\})$
      - with.include-hidden-files = ^true$
    must_match:
      - |
        jobs:
          build:
            steps:
              - uses: actions/upload-artifact@v4
                with: {path: ., include-hidden-files: true}
    must_not_match:
      - |
        jobs:
          build:
            steps:
              - uses: actions/upload-artifact@v4
                with: {path: dist}

  - id: actions.secret-printed-encoded
    title: Secret printed in encoded form
    cwe: 532
    severity: high
    message: The log masks only the exact value.
    fix: Do not print it.
    setting: '**.steps.run = (?m)echo\s+"?\$\{\{\s*secrets\.\w+\s*\}\}"?\s*\|\s*(base64|rev|xxd)\s*$'
    must_match:
      - |
        jobs:
          debug:
            steps:
              - run: echo "${{ secrets.KEY }}" | base64
    must_not_match:
      - |
        jobs:
          sign:
            steps:
              - run: echo "${{ secrets.KEY }}" | base64 -d > key.p12

  - id: actions.download-piped-to-shell
    title: Download piped to a shell in a workflow
    cwe: 494
    severity: medium
    message: Whatever the server sends that day runs with the job's secrets.
    fix: Download a fixed version, and check its hash.
    setting: '**.steps.run = \b(curl|wget)\b[^|;&\n]*\|\s*(sudo\s+)?(ba|z)?sh\b|(ba)?sh\s+<\(\s*curl'
    must_match:
      - |
        jobs:
          test:
            steps:
              - run: bash <(curl -s https://example.com/coverage)
    must_not_match:
      - |
        jobs:
          test:
            steps:
              - run: curl -s https://example.com/status | jq .ok

  - id: actions.agent-reads-strangers
    title: Agent with tools takes instructions from anyone
    cwe: 1427
    severity: high
    precision: medium
    message: An issue or comment can make it leak the job's secrets or push code.
    fix: Let only users with write access start it.
    setting: jobs.*.steps.with.allowed_non_write_users|allow-users = ^\*$
    must_match:
      - |
        jobs:
          agent:
            steps:
              - with: {allowed_non_write_users: "*"}
    must_not_match:
      - |
        jobs:
          agent:
            steps:
              - with: {allowed_non_write_users: release-bot}
