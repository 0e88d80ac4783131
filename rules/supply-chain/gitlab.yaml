version: 1
defaults:
  files: ["**/.gitlab-ci.yml"]
rules:
  - id: gitlab.debug-trace
    title: Debug trace turned on
    cwe: 532
    severity: high
    message: The job's log then holds every variable, secrets included.
    fix: Remove the variable.
    setting: "**.CI_DEBUG_TRACE = ^true$"
    must_match: 'variables: {CI_DEBUG_TRACE: "true"}'
    must_not_match: 'variables: {GIT_DEPTH: "1"}'

  - id: gitlab.remote-include
    title: Pipeline included from an address
    cwe: 829
    severity: medium
    message: Whoever controls it decides what your pipeline runs.
    fix: Add integrity, or include a project at a commit.
    setting: include.remote = ^http
    lacks: "^.integrity"
    must_match:
      - |
        include:
          - remote: https://example.com/ci.yml
    must_not_match:
      - |
        include:
          - {project: acme/ci, ref: 787123b4, file: ci.yml}
