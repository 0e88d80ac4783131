# Checked against gorilla/mux 1.8.
# The gorilla/mux router.
version: 1
language: go
models:
  - match: mux.Vars
    source: remote
    sanitizes: nosql

  # A URL that is built from a route stays on this site.
  - match: gorilla.mux.**.{URL,URLPath}
    sanitizes: [redirect, ssrf]
