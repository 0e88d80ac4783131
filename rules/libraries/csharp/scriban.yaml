# Checked against Scriban 5.5.
# Scriban. A template can read every public property that its model leads to. Values are not escaped, so what Render
# returns holds them as they were.
version: 1
language: csharp
models:
  - match: Template.{Parse,ParseLiquid,Evaluate}
    when:
      file_imports:
        starts_with: Scriban
    at: [0, text, expression]
    shallow: true
    sink: template
