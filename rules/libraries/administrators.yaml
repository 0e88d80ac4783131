# Annotations that restrict a handler to administrators, in every language. Remote input to such a handler ranks one
# level lower.
version: 1
models:
  # Only the condition matters. A model must have some effect, and this one is never carried out.
  - match: $administrators
    when:
      handler_annotations:
        - matches: '(authorize|secured|rolesallowed)\([^)]*(admin|elevat|superuser)'
          ignore_case: true
        - matches: '\b(admin|superuser|staff_member)_required\b'
          ignore_case: true
    does: clean
