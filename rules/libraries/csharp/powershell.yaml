# Checked against System.Management.Automation 7.6.
# The PowerShell SDK. AddScript is in standard/reflection.yaml. AddParameter and AddArgument pass values as data.
version: 1
language: csharp
models:
  - match:
      - PowerShell.**.AddCommand
      - "{Runspace,CreateRunspace}.CreatePipeline"
    at: [0, cmdlet, command]
    shallow: true
    sink: command

  - match:
      - ScriptBlock.Create
      - RunspaceInvoke.Invoke
      - InvokeCommand.{InvokeScript,ExpandString,NewScriptBlock}
    at: [0, script]
    shallow: true
    sink: code

  - match: CodeGeneration.EscapeSingleQuotedStringContent
    sanitizes: code
