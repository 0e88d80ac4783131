# Checked against the API reference of .NET 10.
# What keeps a path in its folder.
version: 1
language: csharp
models:
  - match: Path.Join
    at: all
    guard: appends-paths

  - match: Path.Combine
    at: all
    guard: resolves-paths

  # IsPathFullyQualified is left out. On Windows it is false for a path such as \Windows, which Combine does not append.
  - match: Path.IsPathRooted
    at: 0
    guard: is-absolute

  - match: Path.GetRelativePath
    at: 1
    guard: relative-path

  - match: Path.GetDirectoryName
    at: 0
    guard: leading-path

  - match: "{FileInfo,DirectoryInfo}.FullName"
    guard: normalized-path

  # Every platform counts the separator among the characters that are invalid in a file's name.
  - match: Path.{DirectorySeparatorChar,GetInvalidFileNameChars}
    type: $path-separator

  - match: Uri.{Host,DnsSafeHost,IdnHost,Authority}
    guard: host
