# RazorEngine, RazorLight and Handlebars.Net, which compile a template from a string.
version: 1
language: csharp
models:
  - match:
      - Razor.**.{RunCompile,Compile}
      - "*.CompileRenderStringAsync"
      - Handlebars.Compile
    at: [0, 1]
    shallow: true
    sink: template
