# Checked against the source of RazorEngine as of January 2018.
# RazorEngine and RazorEngineCore. A template is compiled as C#.
version: 1
language: csharp
models:
  # With a single text before the model's type, RunCompile takes the key of a template instead. Input there also chooses
  # what runs.
  - match:
      - "{Razor,IRazorEngineService,RazorEngineService.Create}.{RunCompile,Compile,Parse}"
      - "{RazorEngine,IRazorEngine}.{Compile,CompileAsync}"
    at: [0, templateSource, razorTemplate, content]
    shallow: true
    sink: template

  - match: "{Razor,IRazorEngineService}.AddTemplate"
    at: [1, templateSource]
    shallow: true
    sink: template
