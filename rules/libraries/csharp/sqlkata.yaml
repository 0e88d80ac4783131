# SqlKata. Its methods quote names and bind values, except those whose names end in Raw.
version: 1
language: csharp
models:
  - match: "*.{SelectRaw,FromRaw,WhereRaw,OrWhereRaw,HavingRaw,GroupByRaw,OrderByRaw,CombineRaw}"
    at: [0, sql]
    shallow: true
    sink: sql

  - match: QueryFactory.{Select,SelectAsync,Statement,StatementAsync}
    at: [0, sql]
    shallow: true
    sink: sql
