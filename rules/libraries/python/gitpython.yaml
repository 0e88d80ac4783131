# Checked against GitPython 3.1.
# GitPython. The attribute "git" of a repository runs any command of git with the arguments as they are.
version: 1
language: python
models:
  - match:
      - git.Repo.**.git.*
      - git.{Git,cmd.Git}.*
    when:
      0+:
        starts_unknown: true
    unless:
      0+:
        equals: --
    at: [0, 1, 2, 3]
    shallow: true
    sink: argument

  - match: git.**.{git,Git}.execute
    at: [0, command]
    words: executed
    sink: command

  - match: git.Repo.clone_from
    at: [0, url]
    shallow: true
    sink: ssrf

  - match: git.Repo.clone_from
    at: [1, to_path]
    shallow: true
    sink: path

  - match: git.{Repo,Repo.init}
    at: [0, path]
    shallow: true
    sink: path
