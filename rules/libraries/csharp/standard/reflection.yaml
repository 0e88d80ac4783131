# Code that is compiled, loaded or deserialized at run time, PowerShell scripts included.
version: 1
language: csharp
models:
  - match: "*.CompileAssemblyFromSource"
    at: 1+
    sink: code

  - match:
      - CSharpScript.{EvaluateAsync,RunAsync,Create}
      - "*.AddScript"
    sink: code

  - match:
      - Type.GetType
      - Assembly.Load*
      - Activator.CreateInstance
    at: [0, 1]
    shallow: true
    sink: reflection

  - match:
      - "{Binary,Soap,Los,ObjectState}Formatter.Deserialize"
      - NetDataContractSerializer.{Deserialize,ReadObject}
      - XamlReader.{Load,Parse}
    sink: deserialization

  - match: "*.CompileAssemblyFromSource"
    unless:
      receiver:
        type:
          ends_with: Request
    sanitizes: all
