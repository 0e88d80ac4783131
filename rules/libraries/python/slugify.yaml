# Checked against python-slugify 4.0.
# python-slugify, which leaves only letters, digits and separators.
version: 1
language: python
models:
  - match: slugify.slugify
    # This option replaces the pattern of the characters to remove.
    unless:
      regex_pattern:
        is: given
    sanitizes: all
