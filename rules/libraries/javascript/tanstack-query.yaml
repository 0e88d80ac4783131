# TanStack Query. Its result holds what the query function fetched, and not the key that the result is cached under.
version: 1
language: javascript
models:
  - match:
      - "@tanstack.{vue,react}-query.{useQuery,useQueries,useInfiniteQuery}"
      - "@tanstack.svelte-query.createQuery"
    sanitizes: all
