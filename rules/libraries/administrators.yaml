# Annotations whose words suggest that a handler admits only administrators, in every language. That is a guess from a
# name, so remote input to such a handler is still reported, one level lower, and the flow says why.
version: 1
models:
  # Only the condition matters. A model must have some effect, and this one is never carried out.
  - match: $administrators
    when:
      handler_annotations:
        - matches: '(authorize|secured|roles|rolesallowed|isgranted)\([^)]*(admin|superuser)'
          ignore_case: true
        - matches: '\b(admin|superuser|staff_member)_required\b'
          ignore_case: true
    does: clean
