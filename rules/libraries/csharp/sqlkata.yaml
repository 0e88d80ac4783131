# Checked against the source of SqlKata as of September 2025.
# SqlKata. Its methods quote names and bind values, except those whose names end in Raw.
version: 1
language: csharp
models:
  - match:
      - "*.{SelectRaw,FromRaw,WhereRaw,OrWhereRaw,HavingRaw,OrHavingRaw,GroupByRaw,OrderByRaw}"
      - "*.{CombineRaw,UnionRaw,ExceptRaw,IntersectRaw}"
    at: [0, sql, expression]
    shallow: true
    sink: sql

  # The alias comes first.
  - match: "*.WithRaw"
    at: [1, sql]
    shallow: true
    sink: sql

  - match: QueryFactory.{Select,SelectAsync,Statement,StatementAsync}
    at: [0, sql]
    shallow: true
    sink: sql
