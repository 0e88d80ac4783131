# Only the names were checked, against Playwright 1.62.
# Playwright, whose browser runs on this machine and can reach what it can.
version: 1
language: python
models:
  - match: "{playwright.**,$page}.goto"
    at: [0, url]
    shallow: true
    sink: ssrf

  - match: playwright.**.{evaluate,evaluate_handle}
    at: [0, expression]
    shallow: true
    sink: code

  - match: playwright.**.{screenshot,pdf}
    at: path
    shallow: true
    sink: path
