# Checked against @sveltejs/kit 2.70.
# SvelteKit, which passes an event to what the server files of a route export.
version: 1
language: javascript
models:
  - match:
      - "@.$export.{load,GET,POST,PUT,PATCH,DELETE,fallback}.$parameter"
      - "@.$entry.actions.*.$parameter"
    when:
      file_path:
        matches: (^|/)\+(server|(page|layout)(\.server)?)\.[jt]s$
    type: RequestEvent

  - match: "{RequestEvent,ServerLoadEvent}.request"
    type: Request

  - match: "{RequestEvent,ServerLoadEvent}.{params,url.searchParams,url.pathname,url.search,cookies.get}"
    source: remote
    sanitizes: nosql

  - match: "{RequestEvent,ServerLoadEvent}.fetch"
    shallow: true
    sink: ssrf
    sanitizes: all
    type: FetchReply

  - match: "@sveltejs.kit.redirect"
    at: 1
    shallow: true
    sink: redirect

  # Components read the current page from these, mostly in the browser.
  - match: $app.{state,stores}.page.{params,url.searchParams,url.search,url.hash}
    source: remote
    harmless_for: [ssrf, sql, nosql, include, header, polynomial-pattern]
