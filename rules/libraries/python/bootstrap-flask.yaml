# Checked against the source of Bootstrap-Flask's macro render_table.
# The macros of Bootstrap-Flask that print without escaping.
version: 1
language: python
models:
  - match: "macros|{base,bootstrap,bootstrap4,bootstrap5}/table"
    type: BootstrapTable

  - match: BootstrapTable.render_table
    template:
      does: print-columns
      items: [0, data]
      key: [10, safe_columns]
