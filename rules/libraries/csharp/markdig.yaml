# Checked against Markdig 1.6 and its manual.
# Markdig. It passes HTML through, unless its pipeline has been told not to. Even then a link can have the scheme
# "javascript:", so the result still needs a sanitizer.
version: 1
language: csharp
models:
  - match: Markdown.ToHtml
    when:
      1 pipeline:
        mentions: DisableHtml
    guess: true
    sanitizes: xss
