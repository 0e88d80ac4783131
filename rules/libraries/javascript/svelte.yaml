# Checked against svelte 5.63.
# The runes of Svelte. Keel makes them members of "$runes" when it reads a component.
version: 1
language: javascript
models:
  - match:
      - $runes.{$state,$derived}
      - $runes.$state.{raw,snapshot}
    at: 0
    does: same

  - match: $runes.$derived.by
    at: 0
    does: evaluate
