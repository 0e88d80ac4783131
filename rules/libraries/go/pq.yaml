# Checked against lib/pq 1.10.
# lib/pq, a PostgreSQL driver for database/sql.
version: 1
language: go
models:
  - match: pq.{QuoteIdentifier,QuoteLiteral,CopyIn,CopyInSchema}
    sanitizes: sql
