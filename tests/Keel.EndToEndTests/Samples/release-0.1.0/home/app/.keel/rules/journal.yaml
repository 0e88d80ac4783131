version: 1
language: python
rules:
  - {id: journal-injection, sink: journal, title: Journal injection, cwe: 117, severity: low,
     message: Input forges log lines., fix: Remove line breaks.}
  - {id: shop.raw-journal, title: Raw journal, cwe: 116, severity: low, message: Nothing is escaped., fix: Escape it.}
models:
  - {match: queue.receive, source: remote}
  - {match: journal.write, at: 1, sink: journal, unless: {0: '^debug$'}}
  - {match: journal.one_line, sanitizes: journal}
  - {match: journal.open, when: {mode: '^raw$'}, reports: shop.raw-journal}
