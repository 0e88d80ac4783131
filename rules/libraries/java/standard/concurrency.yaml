# Checked against the source of JDK 25.
# Threads, executors and futures.
version: 1
language: java
models:
  - match: CompletableFuture.completedFuture
    at: 0
    does: same

  - match: "*.{thenApply,thenAccept,thenCompose,ifPresent}"
    does: then

  - match: Thread.start
    does: start

  - match:
      - Thread.new
      - "*.{execute,submit,schedule,runAsync}"
    at: 0
    does: start
