# Checked against Microsoft.CodeAnalysis.CSharp.Scripting 5.12.
# Roslyn's scripts and compilations. The methods of CSharpScript are in standard/reflection.yaml.
version: 1
language: csharp
models:
  - match: "*.{ContinueWith,ContinueWithAsync}"
    when:
      file_imports:
        starts_with: Microsoft.CodeAnalysis.CSharp.Scripting
    at: [0, code]
    shallow: true
    sink: code

  # Parsing alone runs nothing, so the sink is where an assembly is made.
  - match: CSharpCompilation.**.Emit
    at: receiver
    sink: code
