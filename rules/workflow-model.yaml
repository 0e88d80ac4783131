# What Keel knows of GitHub Actions. src/Keel.Audit/Workflows reads it, and docs/workflows.md explains it.
# In a path, a|b stands for either name, and * for any item of a list.

# Text that someone without write access can choose, and the events whose payload has it.
sources:
  - events: [issues, issue_comment]
    paths:
      - github.event.issue.title|body
  - events: [discussion, discussion_comment]
    paths:
      - github.event.discussion.title|body
      - github.event.answer.body
  - events: [issue_comment, discussion_comment, commit_comment, pull_request_review_comment]
    paths:
      - github.event.comment.body|path|diff_hunk
  - events: [pull_request_review]
    paths:
      - github.event.review.body
  - events: [pull_request, pull_request_target]
    paths:
      - github.head_ref
  - events: [pull_request, pull_request_target, pull_request_review, pull_request_review_comment]
    paths:
      - github.event.pull_request.title|body
      - github.event.pull_request.head.ref|label
      - github.event.pull_request.head.repo.default_branch|description|homepage
  - events: [issues, issue_comment, discussion, discussion_comment, pull_request, pull_request_target]
    paths:
      - github.event.changes.title|body.from
  - events: [push]
    paths:
      - github.event.head_commit.message
      - github.event.head_commit.author|committer.name|email
      - github.event.commits.*.message
      - github.event.commits.*.author|committer.name|email
  - events: [merge_group]
    paths:
      - github.event.merge_group.head_commit.message
      - github.event.merge_group.head_commit.author|committer.name|email
  - events: [workflow_run]
    paths:
      - github.event.workflow_run.head_branch|display_title
      - github.event.workflow_run.head_commit.message
      - github.event.workflow_run.head_commit.author|committer.name|email
      - github.event.workflow_run.head_repository.description
      - github.event.workflow_run.pull_requests.*.head.ref
  - events: [check_suite]
    paths:
      - github.event.check_suite.head_branch
      - github.event.check_suite.head_commit.message
  - events: [gollum]
    paths:
      - github.event.pages.*.page_name|title|summary
  - events: [fork]
    paths:
      - github.event.forkee.description|homepage|default_branch

# An injection is critical, except under these events.
ceilings:
  # A run for a fork gets no secrets and a token that only reads, and the fork's own code runs in it anyway.
  pull_request: medium
  pull_request_review: medium
  pull_request_review_comment: medium
  # A stranger's commit arrives only once a maintainer has accepted it.
  push: high
  merge_group: high
  schedule: medium
  release: medium
  workflow_dispatch: medium

# Numbers, truth values, and text in a form that GitHub fixes. Any other path is reported as low.
fixed:
  - github.sha|run_id|run_number|run_attempt|job|event_name|token|triggering_actor
  - github.repository|repository_id|repository_owner|repository_owner_id|repositoryUrl
  - github.server_url|workspace|action_path
  - github.event.number|before|after|created|deleted|forced
  - github.event.issue|pull_request|discussion|comment|review|release|repository|sender|workflow_run.id
  - github.event.issue|pull_request|discussion.number|comments|locked
  - github.event.pull_request.commits|additions|deletions|changed_files|draft|merged
  - github.event.pull_request.head|base.sha
  - github.event.release.draft|prerelease
  - github.event.repository.fork|private
  - github.event.workflow_run.run_number|run_attempt|workflow_id|conclusion

# The runner's variables that hold a stranger's text.
variables:
  GITHUB_HEAD_REF: github.head_ref

actions:
  # Actions that run an input as code.
  - uses: actions/github-script
    scripts:
      script: javascript
  - uses: [azure/cli, azure/powershell]
    scripts:
      inlineScript: shell
  - uses: [appleboy/ssh-action, amadevus/pwsh-script]
    scripts:
      script: shell
  - uses: jannekem/run-python-script-action
    scripts:
      script: python
  - uses: addnab/docker-run-action
    scripts:
      run: shell
      options: shell
  - uses: [nick-fields/retry, nick-invision/retry]
    scripts:
      command: shell
      on_retry_command: shell
  - uses: mikefarah/yq
    scripts:
      cmd: shell

  # Actions whose outputs hold the names of changed files, or of a pull request's branch.
  - uses: tj-actions/changed-files
    outputs: "*_files"
    escaped_from_version: 41
    escaping_input: safe_output
  - uses: [jitterbit/get-changed-files, ana06/get-changed-files]
    outputs: [all, added, modified, removed, renamed, added_modified]
  - uses: xt0rted/pull-request-comment-branch
    outputs: head_ref

# How text passes through the commands of a step. What any other command prints is taken to be its own.
shell:
  copy: [echo, printf, cat, head, tail, tr, sort, uniq, xargs, tee, basename, dirname]
  # These may leave only a harmless part, so a finding behind them is at most medium.
  filter: [sed, awk, grep, cut, jq]
  # Removing or replacing every character outside a set, or keeping only digits.
  clean: >-
    (?x) \btr\ +(-\w+\ +)*-\w*c
    | \bsed\b.*\bs.\[\^
    | //\[[\^!]
    | \bgrep\ +(-\w+\ +)*-\w*o.*(\[0-9\]|\\d)
  # Commands that print file names, commit messages, or the text of an issue or pull request.
  source: >-
    (?x) ^git\ +diff(-tree)?\b.*--name-(only|status)
    | ^git\ +(log|show)\b.*%(s|B|b|an|ae)\b
    | ^(gh\ +(pr|issue)\ +view|jq\b(?=.*GITHUB_EVENT_PATH)).*\b(title|body|headRefName)\b
