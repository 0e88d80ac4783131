# Checked against pandas 1.5.
# pandas. Its query and eval methods have a rule of their own, dataframe-expression-injection.
version: 1
language: python
models:
  - match: pandas.{read_sql,read_sql_query}
    at: [0, sql]
    shallow: true
    sink: sql

  - match: pandas.{read_sql,read_sql_query,read_sql_table}
    sanitizes: all

  - match: pandas.{read_csv,read_table,read_excel,read_parquet,read_feather,read_hdf}
    when:
      # Input that is not joined to other text is usually an uploaded file.
      0 filepath_or_buffer io path:
        - has_known_text: true
        - from: os.path.join
    at: [0, filepath_or_buffer, io, path]
    shallow: true
    sink: path

  - match: pandas.**.{to_csv,to_excel,to_json,to_parquet,to_pickle}
    unless:
      0:
        from: FileObject
    at: [0, path_or_buf, excel_writer, path]
    shallow: true
    sink: path

  # A Styler does not escape its cells by default.
  - match: pandas.**.to_html
    unless:
      receiver:
        from:
          matches: \.(style|Styler)\b
      escape:
        equals: false
    sanitizes: xss
