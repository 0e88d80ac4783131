import git
from flask import request


def compare():
    name = request.args["name"]
    repository = git.Repo("/srv/site")
    repository.git.diff(name)  # finding: argument-injection
    repository.git.diff("--", name)
    git.Repo.clone_from(name, "/srv/copy")  # finding: ssrf
    git.Repo.clone_from("https://example.com/site.git", to_path=name)  # finding: path-traversal
