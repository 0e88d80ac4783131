# Checked against SSH.NET 2026.0.
# SSH.NET, which runs commands in a shell on another machine.
version: 1
language: csharp
models:
  - match: SshClient.{RunCommand,CreateCommand}
    at: [0, commandText]
    sink: command

  - match: SftpClient.{DownloadFile,DeleteFile,Delete,OpenRead,OpenWrite,ReadAllText,ListDirectory,CreateDirectory}
    at: [0, path]
    shallow: true
    sink: path

  - match: SftpClient.UploadFile
    at: [1, path]
    shallow: true
    sink: path
