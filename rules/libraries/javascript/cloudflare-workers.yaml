# Checked against @cloudflare/workers-types 5.
# Cloudflare Workers, which call the fetch method of a module's default export. Bun and Deno do the same.
version: 1
language: javascript
models:
  - match: "@.$entry.exports.fetch.$parameter"
    when:
      parameter_index:
        equals: 0
    type: Request
