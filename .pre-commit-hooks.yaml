- id: keel-audit
  name: Keel audit
  description: Refuses a commit that introduces a high or critical finding. Needs keel on the PATH.
  entry: packaging/ci/pre-commit
  language: script
  pass_filenames: false
