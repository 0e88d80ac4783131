# Checked against the source of kotlinx.coroutines as of June 2026.
# kotlinx.coroutines. A Deferred stands for its result, and a Flow or a Channel for a list of its items.
version: 1
language: java
models:
  # The block comes after a context or a time limit, if there is one.
  - match:
      - "{withContext,withTimeout,withTimeoutOrNull,runBlocking,runInterruptible,async}"
      - "{GlobalScope,CoroutineScope}.async"
    when:
      1:
        is: function
    at: 1
    does: invoke

  - match:
      - "{coroutineScope,supervisorScope,runBlocking,runInterruptible,async}"
      - "{GlobalScope,CoroutineScope}.async"
      - Mutex.withLock
      - Semaphore.withPermit
    when:
      0:
        is: function
    at: 0
    does: invoke

  - match:
      - "{async,Deferred}.await"
      - "*.{awaitAll,awaitSingle,awaitSingleOrNull,awaitFirst,awaitFirstOrNull,flowOn,asFlow}"
      - "*.{asStateFlow,asSharedFlow,receiveAsFlow,consumeAsFlow}"
    does: same

  - match:
      - flowOf
      - awaitAll
    at: all
    does: list

  - match: "{Channel,MutableSharedFlow}.new"
    does: new-list

  - match:
      - "{Channel,SendChannel}.{send,trySend}"
      - "{MutableSharedFlow,MutableStateFlow,FlowCollector}.{emit,tryEmit}"
      - CompletableDeferred.complete
    does: append

  - match: "*.{receive,tryReceive,receiveCatching}"
    when:
      receiver:
        is: list
    does: next
