# Only the names were checked, against Liquid 5.4.
# Liquid. It is made for templates that others write, so parsing one is no sink. It does not escape what it renders.
version: 1
language: ruby
models:
  # Templates can include any partial below this folder.
  - match: Liquid.LocalFileSystem.new
    shallow: true
    sink: path
