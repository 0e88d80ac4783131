# Checked against the API reference of ASP.NET Core 10.
# The items that middleware and filters leave on a request for later handlers.
version: 1
language: csharp
models:
  - match: "{HttpContext,HttpContext.Current}.Items"
    does: request-state
