# Checked against the source of Reactor as of July 2026.
# Project Reactor. A Mono or a Flux stands for the values that it emits, and the name Mono marks both. Many libraries
# return them, so in a file that imports Reactor, its operators are known by their names alone.
version: 1
language: java
models:
  - match: "{Mono,Flux}.{just,justOrEmpty,from,fromIterable}"
    at: 0
    does: same
    type: Mono

  # What comes out is what the function returns, and not what went in.
  - match: "{Mono,Flux,bodyToMono,bodyToFlux}.{map,mapNotNull,flatMap,flatMapMany,flatMapIterable,concatMap,switchMap}"
    does: then
    type: Mono

  - match: "*.{mapNotNull,flatMapMany,flatMapIterable,concatMap,switchMap}"
    when: &reactor
      file_imports:
        starts_with: reactor.core
    does: then
    type: Mono

  # An error is not a value.
  - match: "{Mono,Flux}.{error,empty,never}"
    sanitizes: all
    type: Mono

  # The earlier values are dropped.
  - match: "*.{then,thenMany,thenReturn}"
    when: *reactor
    at: 0
    does: same
    type: Mono

  - match: "{Mono,Flux}.{defer,fromCallable,fromSupplier}"
    at: 0
    does: invoke
    type: Mono

  - match:
      - "{Mono,Flux}.{subscribeOn,publishOn,retry,retryWhen,timeout,cache,share,cast,ofType,contextWrite,log}"
      - "{Mono,Flux}.{block,blockFirst,blockLast,single}"
    does: same

  - match:
      - "{Mono,Flux}.{filter,collectList}"
      - "*.{filterWhen,switchIfEmpty,defaultIfEmpty,delayUntil,zipWith}"
      - "*.{doOnNext,doOnSuccess,doOnError,doFinally,onErrorResume,onErrorMap}"
    when: *reactor
    type: Mono
