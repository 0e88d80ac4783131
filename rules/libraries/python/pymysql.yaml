# Checked against PyMySQL 1.0.
# PyMySQL and mysqlclient. Their execute methods are in standard/db-api.yaml.
version: 1
language: python
models:
  - match: "{pymysql,MySQLdb}.{connect,Connection}.query"
    at: [0, sql]
    shallow: true
    sink: sql

  - match: "{pymysql,MySQLdb}.**.escape_string"
    sanitizes: sql-quotes

  # These add the quotes themselves.
  - match: "{pymysql,MySQLdb}.**.{escape,literal,string_literal}"
    sanitizes: sql
