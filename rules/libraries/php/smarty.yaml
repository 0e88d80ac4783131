# Checked against Smarty 4.3.
# Smarty. The name of a template may start with "string:" or "eval:", and the rest is then the template itself.
version: 1
language: php
models:
  - match: "{Smarty,smarty,$smarty}.{display,fetch}"
    when:
      0: &inline
        - starts_with: ["string:", "eval:"]
        - starts_unknown: true
    shallow: true
    sink: template

  - match: "{Smarty,smarty,$smarty}.{display,fetch}"
    unless:
      0: *inline
    shallow: true
    sink: path
