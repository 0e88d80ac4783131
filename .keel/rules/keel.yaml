# What the audit of Keel's own source needs to know about it.
version: 1
language: csharp

models:
  # A session's id passes only if it has nothing but letters, digits, dashes and underscores. The check works character
  # by character, which the analysis cannot follow by itself.
  - match: SessionStore.IsId
    at: 0
    safe_if_true: path
