# What Entity Framework stores and gives back. An entity is a plain class, which a context declares a DbSet of.
version: 1
language: csharp
models:
  - match: "{,**.}{DbSet,IDbSet}"
    store:
      action: open
      api: entity-framework

  - match:
      - $store.entity-framework.{Include,ThenInclude,AsNoTracking,AsTracking,AsSplitQuery}
      - $store.entity-framework.{FromSql,FromSqlRaw,FromSqlInterpolated}
    store: read

  - match: $store.entity-framework.Find{,Async}
    store:
      action: read
      returns: row

  - match: $store.entity-framework.{Add,AddRange}{,Async}
    store:
      action: create
      fields: all

  - match: $store.entity-framework.{Update,UpdateRange}
    store:
      action: update
      fields: all

  - match: "{DbContext,IdentityDbContext}.{Add,AddAsync,Update}"
    store:
      action: create
      api: entity-framework
      table: 0
      fields: 0

  # The context tracks changes to an entity that it has loaded.
  - match: $store.entity-framework.$field=
    store:
      action: update
      key: 0
      values: 1

  - match: $store.entity-framework.{Remove,RemoveRange,ExecuteDelete,ExecuteDeleteAsync}
    store: delete

  # A context that comes from a factory or a container has no known type, so its sets are known by their names.
  - match:
      - "*.{Where,Include,AsNoTracking,OrderBy,OrderByDescending}"
      - "*.{Find,First,FirstOrDefault,Single,SingleOrDefault,ToList}{,Async}"
    when: &set
      receiver:
        from:
          matches: (DbContext(Async)?|[$.]_?db(Context)?)\.[A-Z]\w+$
    store:
      action: read
      api: entity-framework
      table: $receiver-name

  - match: "*.{Add,AddAsync,AddRange,Update}"
    when: *set
    store:
      action: create
      api: entity-framework
      table: $receiver-name
      fields: all
