# Checked against Entity Framework 6.4 and Entity Framework Core 10.
# Entity Framework 6 and Entity Framework Core. Some methods bind the values of an interpolated string, but only if it
# reaches them as a FormattableString. In a variable of type string, it has become plain text.
version: 1
language: csharp
models:
  - match: "*.{FromSqlRaw,ExecuteSqlRaw,ExecuteSqlRawAsync,SqlQueryRaw,ExecuteStoreCommand,ExecuteStoreQuery}"
    at: [0, sql, commandText]
    shallow: true
    sink: sql

  - match:
      - "*.{FromSql,FromSqlInterpolated,SqlQuery,ExecuteSqlCommand,ExecuteSqlCommandAsync}"
      - Database.{ExecuteSql,ExecuteSqlInterpolated}{,Async}
    unless:
      0 sql:
        - interpolated: true
        - type:
            ends_with: FormattableString
    at: [0, sql]
    shallow: true
    sink: sql

  # Entity Framework 6 has no such overloads. In EF Core these methods are extensions, which need its namespace.
  - match: "*.{ExecuteSqlCommand,ExecuteSqlCommandAsync}"
    unless:
      file_imports:
        starts_with: Microsoft.EntityFrameworkCore
    at: [0, sql]
    shallow: true
    sink: sql

  - match: "*.SqlQuery"
    when:
      file_imports:
        starts_with:
          - System.Data.Entity
          - System.Web
    at: [0, sql]
    shallow: true
    sink: sql

  # In Entity Framework 6, a choice about transactions may come before the statement.
  - match: "*.{ExecuteSqlCommand,ExecuteSqlCommandAsync,ExecuteStoreCommand}"
    when:
      0:
        mentions: TransactionalBehavior
    at: 1
    shallow: true
    sink: sql

  # Only the format is text. The other arguments are bound.
  - match: FormattableStringFactory.Create
    at: [0, format]
    does: same

  # What a query returns is the database's, whatever the query was built from.
  - match:
      - "*.{FromSql,FromSqlRaw,FromSqlInterpolated,SqlQuery,SqlQueryRaw,FindAsync}"
      - DbSet.Find
    sanitizes: all
