# Only the names were checked, against Celery 5.2.
# Celery, Dramatiq and Huey. A task's arguments are a message from a queue.
version: 1
language: python
models:
  - match:
      - "@.shared_task.$parameter"
      - "@.celery.**.{task,shared_task}.$parameter"
      - "@.dramatiq.actor.$parameter"
      - "@.huey.**.task.$parameter"
    unless:
      parameter_name:
        matches: ^(self|pk|id|\w+_(id|ids|pk))$
    source: open
    # A task that takes a path is handed one that the program chose.
    sanitizes: [path, include]
