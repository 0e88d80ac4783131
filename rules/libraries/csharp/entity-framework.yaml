# Entity Framework and Entity Framework Core.
version: 1
language: csharp
models:
  - match: "*.{FromSqlRaw,ExecuteSqlRaw,ExecuteSqlRawAsync,SqlQueryRaw,ExecuteSqlCommand,ExecuteSqlCommandAsync}"
    shallow: true
    sink: sql

  # What a query returns is the database's, whatever the query was built from.
  - match:
      - "*.{FromSql*,FindAsync}"
      - DbSet.*
    unless:
      receiver:
        type:
          ends_with: Request
    sanitizes: all
