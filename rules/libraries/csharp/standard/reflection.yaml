# Checked against the API reference of .NET 10.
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

  # With a known prefix or suffix, as in "Handle" + name, few methods can be reached.
  - match: "*.{GetMethod,GetDeclaredMethod,GetRuntimeMethod,InvokeMember}"
    when:
      0 name:
        has_known_text: false
    at: [0, name]
    shallow: true
    sink: reflection
