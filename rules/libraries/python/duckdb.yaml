# Only the names were checked, against DuckDB 1.5.
# DuckDB. Its execute methods are in standard/db-api.yaml.
version: 1
language: python
models:
  - match: &query duckdb.**.{sql,query,from_query,filter,project,aggregate,order}
    at: [0, query, filter_expr, aggr_expr, order_expr]
    shallow: true
    sink: sql

  - match: *query
    sanitizes: all

  - match: duckdb.**.{connect,read_csv,read_json,read_parquet}
    unless:
      0:
        from: FileObject
    at: [0, database, path_or_buffer, file_glob]
    shallow: true
    sink: path
