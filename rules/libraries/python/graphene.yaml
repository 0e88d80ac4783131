# Only the names were checked, against Graphene 2.1.
# Graphene. A resolver gets its parent, the info object, and then the arguments that the client sent.
version: 1
language: python
models:
  - match:
      - graphene.**.{ObjectType,Interface}.resolve_*.$parameter
      - graphene_django.**.DjangoObjectType.resolve_*.$parameter
      - graphene.**.{Mutation,ClientIDMutation}.{mutate,mutate_and_get_payload}.$parameter
    unless:
      parameter_name:
        matches: ^_*(root|parent|info|self|cls)$
    source: remote

  - match: $info.context.{GET,POST,META,headers}
    source: remote
