# Checked against RazorLight 2.3.
# RazorLight. A template is compiled as C#. The first argument is only the key that it is cached under.
version: 1
language: csharp
models:
  - match: "*.CompileRenderStringAsync"
    at: [1, content]
    shallow: true
    sink: template
