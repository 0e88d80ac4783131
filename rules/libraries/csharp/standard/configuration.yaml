# Checked against the API reference of .NET 10.
# Application settings, whose values are looked up in the project's configuration files.
version: 1
language: csharp
models:
  - match:
      - "{AppSettings,Configuration,IConfiguration}.[]"
      - IConfiguration.GetValue
    at: [receiver, 0]
    does: setting

  # A setting is the program's own, whatever key it was looked up by.
  - match:
      - "{AppSettings,Configuration,IConfiguration}.[]"
      - "{Configuration,IConfiguration}.{GetValue,GetSection,GetConnectionString}"
      - "*.{GetService,GetRequiredService,GetKeyedService,GetRequiredKeyedService}"
    sanitizes: all
