# Markdig. It passes HTML through, unless its pipeline has been told not to.
version: 1
language: csharp
models:
  - match: Markdown.ToHtml
    when:
      1 pipeline:
        mentions: DisableHtml
    sanitizes: xss
