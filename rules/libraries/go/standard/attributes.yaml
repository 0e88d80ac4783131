# Checked against Go 1.26, Echo 4.2, and the source of Gin and Fiber as of August 2026.
# The values that middleware leaves in a request's context for later handlers.
version: 1
language: go
models:
  - match: context.WithValue
    at: all
    does: share-in-copy

  - match: "{Context,context.Background,context.TODO,context.With*}.Value"
    does: read-shared

  - match: "{gin,echo}.**.Context.Set"
    does: share

  - match:
      - gin.**.Context.{Get,MustGet,GetString,GetStringSlice,GetStringMap*}
      - echo.**.Context.Get
    does: read-shared

  # Fiber writes with two arguments, and reads with one.
  - match: fiber.**.Ctx.Locals
    when:
      1:
        is: given
    does: share

  - match: fiber.**.Ctx.Locals
    unless:
      1:
        is: given
    does: read-shared
