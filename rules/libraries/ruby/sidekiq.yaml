# Only the names were checked, against Sidekiq 6.4.
# Sidekiq and Active Job. A job's arguments are a message from a queue.
version: 1
language: ruby
models:
  - match: "{Sidekiq.Worker,Sidekiq.Job,ActiveJob.Base}.perform.$parameter"
    unless:
      parameter_name:
        matches: (^|_)ids?$
    source: open
    # A job that takes a path is handed one that the program chose.
    sanitizes: [path, include]
