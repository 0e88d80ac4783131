# Annotations whose words suggest that a handler admits only administrators or other chosen users, in every language.
# That is a guess from a name, so remote input to such a handler is still reported, one level lower, and the flow says
# why.
version: 1
models:
  # Only the condition matters. A model must have some effect, and this one is never carried out.
  - match: $administrators
    when:
      handler_annotations:
        - matches: '(authorize|secured|roles|rolesallowed|isgranted)\([^)]*(admin|superuser)'
          ignore_case: true
          not: &open-to-all
            matches: '\b(AllowAnonymous|PermitAll)\b'
            ignore_case: true
        - matches: '\b(admin|superuser|staff_member)_required\b'
          ignore_case: true

        # A policy, a role or a permission is named. One that is named after ordinary users, or after being signed in,
        # chooses nobody.
        - matches: |-
            (?ix)
            ( \b Authorize \( \s* (?= ( Policy | Roles ) \s* [=:] | " | [\w.]* Polic(y|ies) \w* \. )
            | \b has (Any)? (Role | Authority) \(
            | \b ( Secured | RolesAllowed | Requires? (Roles? | Permissions?) | Roles ) \(
            | \b permissions?_required \b )
            (?! [^)]* ( [\W_] (users? | members? | customers? | guests?) \s* ["',)}\]]
                      | authenticated | anonymous | default | signed_?in | logged_?in ) )
          not: *open-to-all
    does: clean
