# Only the names were checked, against puppeteer-core 24.43.
# Puppeteer, Playwright and the DevTools protocol. The rule browser-opens-input has goto.
version: 1
language: javascript
models:
  # A string is evaluated as code. A function gets the other arguments as data.
  - match: "{puppeteer,puppeteer-core,playwright,$page}.**.{evaluate,evaluateHandle,waitForFunction}"
    at: 0
    shallow: true
    sink: code

  # The page's frames and images are fetched by the server.
  - match: "{puppeteer,puppeteer-core,playwright,$page}.**.setContent"
    shallow: true
    sink: xss

  - match: Page.navigate
    at: url
    shallow: true
    sink: ssrf

  - match: "{puppeteer,puppeteer-core,playwright,$page}.**.{screenshot,pdf}"
    at: path
    shallow: true
    sink: path
    sanitizes: all
