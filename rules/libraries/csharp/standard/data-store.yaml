# What the commands of ADO.NET store and give back.
version: 1
language: csharp
models:
  - match: "*Command.new"
    store:
      action: sql
      statement: [0, cmdText, commandText]

  - match: "*.CommandText="
    store:
      action: sql
      statement: 0
      keeps: true

  - match: $store.sql.Parameters
    store: open

  - match: $store.sql.AddWithValue
    store:
      action: sql
      key: 0
      values: 1

  # A parameter is known by its name. It gets its value when it is made, or afterwards.
  - match: "{Sql,Sqlite,SQLite,Npgsql,MySql,Oracle,OleDb,Odbc}Parameter.new"
    store: &parameter
      action: describe
      fields: 0

  - match: $store.sql.Add
    when:
      0:
        constant: true
    store: *parameter

  - match: $store.sql.Add
    store:
      action: sql
      key: 0
      values: 0

  - match: "*.Value="
    store:
      action: sql
      key: receiver
      values: 0

  - match: $store.sql.ExecuteReader{,Async}
    store:
      action: read
      returns: row

  - match: $store.sql.ExecuteScalar{,Async}
    store:
      action: read
      returns: value

  - match: $store.sql.{GetString,GetValue,GetFieldValue}
    store:
      action: get
      key: 0

  # Results are sequences.
  - match:
      - $store.*.{Where,OrderBy,OrderByDescending,ThenBy,ThenByDescending,Skip,Take,Distinct,Reverse}
      - $store.*.{AsEnumerable,AsQueryable,AsList,ConfigureAwait}
      - $store.*.{ToList,ToArray}{,Async}
    store: read

  - match: $store.*.{First,Single,Last}{,OrDefault}{,Async}
    store:
      action: read
      returns: row

  - match: $column.{DateTime,DateTimeOffset,DateOnly,TimeOnly,TimeSpan,Guid}
    store: clean
