# python-slugify, which leaves only letters, digits and separators.
version: 1
language: python
models:
  - match: slugify.slugify
    sanitizes: all
