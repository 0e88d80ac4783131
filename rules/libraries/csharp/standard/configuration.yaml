# Application settings, whose values are looked up in the project's configuration files.
version: 1
language: csharp
models:
  - match:
      - "{AppSettings,Configuration,IConfiguration}.[]"
      - IConfiguration.GetValue
    at: [receiver, 0]
    does: setting
