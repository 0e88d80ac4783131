# What Prisma stores and gives back. Its client has a member for each model.
version: 1
language: javascript
models:
  - match: "*.{findMany,findFirst,findUnique,findFirstOrThrow,findUniqueOrThrow}"
    store:
      action: read
      api: prisma
      table: $receiver-name

  - match: "{prisma,$prisma,PrismaClient,db,$db,$tx}.*.{create,createMany,createManyAndReturn}"
    store:
      action: create
      api: prisma
      table: $receiver-name
      fields: data

  - match: "{prisma,$prisma,PrismaClient,db,$db,$tx}.*.{update,updateMany,upsert}"
    store:
      action: update
      api: prisma
      table: $receiver-name
      fields: [data, create, update]

  # Under the name of a relation, these keys hold the fields of related records.
  - match: $nested-write.{create,update}
    store: create

  - match: "{prisma,$prisma,PrismaClient,db,$db,$tx}.*.{delete,deleteMany}"
    store:
      action: delete
      api: prisma
      table: $receiver-name
