# Checked against chi 5.0, and the source of render as of October 2023.
# The chi router, and its render package.
version: 1
language: go
models:
  - match: chi.**.{URLParam,URLParamFromCtx}
    source: remote
    sanitizes: nosql

  - match: go-chi.render.{Bind,Decode}
    source: remote
    at: 1
    does: fill

  - match: go-chi.render.HTML
    at: 2
    sink: xss
