# Checked against the source of the R2DBC SPI as of September 2025.
# R2DBC. In JDBC, the method of the same name takes no text.
version: 1
language: java
models:
  - match:
      - "*.createStatement"
      - "{Batch,createBatch}.**.add"
    shallow: true
    sink: sql
