# Checked against the source of Exposed as of August 2026.
# JetBrains Exposed. Its query language binds values as parameters, so only the functions that take SQL are sinks.
version: 1
language: java
models:
  - match: "{transaction,suspendTransaction,newSuspendedTransaction,suspendedTransactionAsync}.$receiver"
    type: exposed.Transaction

  - match:
      - "{Transaction,JdbcTransaction,R2dbcTransaction}.{exec,execInBatch}"
      - TransactionManager.{current,currentOrNull}.{exec,execInBatch}
    at: [0, stmt, stmts]
    sink: sql

  # A project often wraps transaction in a helper of its own, and the lambda's receiver is then not known.
  - match: exec
    when:
      file_imports:
        starts_with: org.jetbrains.exposed.
    at: [0, stmt]
    shallow: true
    sink: sql

  # The name of the function or the operator is written into the query as it is.
  - match: "{CustomFunction,CustomStringFunction,CustomLongFunction,CustomOperator}.new"
    at: [0, functionName, operatorName]
    shallow: true
    sink: sql

  - match: QueryBuilder.append
    when:
      file_imports:
        starts_with: org.jetbrains.exposed.
    at: all
    shallow: true
    sink: sql

  # A condition binds its values, and the rows that it selects are the database's.
  - match:
      - "*.{eq,neq,less,lessEq,greater,greaterEq,like,notLike,between,inList,notInList,regexp}"
      - "*.{findById,insertAndGetId,deleteWhere}"
      - "{Transaction,JdbcTransaction,R2dbcTransaction}.exec"
    when:
      file_imports:
        starts_with: org.jetbrains.exposed.
    sanitizes: all
