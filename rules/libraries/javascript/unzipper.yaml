# Only the names were checked, against unzipper 0.12.
# unzipper. Whoever made an archive chose its entries' names. tar.yaml has the event "entry".
version: 1
language: javascript
models:
  - match: unzipper.Open.**.files.path
    source: open

  - match: unzipper.Extract
    at: path
    shallow: true
    sink: path
