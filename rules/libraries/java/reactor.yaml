# Project Reactor. A Mono or a Flux stands for the values that it emits, and the name Mono marks both.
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

  # The earlier values are dropped.
  - match: "{Mono,Flux}.{then,thenMany,thenReturn}"
    at: 0
    does: same
    type: Mono

  - match:
      - "{Mono,Flux}.{subscribeOn,publishOn,retry,retryWhen,timeout,cache,share,cast,ofType,contextWrite,log}"
      - "{Mono,Flux}.{block,blockFirst,blockLast,single}"
    does: same

  - match:
      - "{Mono,Flux}.{defer,fromCallable,fromSupplier,filter,filterWhen,switchIfEmpty,defaultIfEmpty,collectList}"
      - "{Mono,Flux}.{doOnNext,doOnSuccess,doOnError,doFinally,onErrorResume,onErrorMap,zipWith}"
    type: Mono
