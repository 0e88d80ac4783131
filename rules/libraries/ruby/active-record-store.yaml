# Only the names were checked, against Active Record 6.1, which lacks normalizes and find_sole_by.
# What Active Record stores and gives back.
version: 1
language: ruby
models:
  - match:
      - ActiveRecord.Base
      - ApplicationRecord
    store:
      action: entity
      api: active-record
      declares:
        table: self.table_name

  - match: $column.{belongs_to,has_one,has_many,has_and_belongs_to_many}
    store:
      action: relation
      key: 0
      table: class_name

  - match: $column.enum
    store:
      action: clean
      key: 0

  # Of the validations, these restrict the text.
  - match:
      - $column.{format,inclusion,numericality,normalizes}
      - $column.validates_{format,inclusion,numericality}_of
    store: check

  # Devise defines this helper for a model that is called User.
  - match: current_user
    store:
      action: open
      api: active-record
      table_name: User

  # Strong parameters have only the fields that are listed.
  - match: "*.permit"
    store:
      action: describe
      fields: all

  - match:
      - $store.active-record.{all,where,not,or,order,reorder,limit,offset,distinct,select,unscoped,reload}
      - $store.active-record.{joins,left_joins,includes,preload,eager_load,page,per,paginate,to_a,reverse,sort_by}
      - $store.active-record.{find,find_by*,find_sole_by,first,first!,last,last!,take,take!,sole,attributes}
    store: read

  - match: $store.active-record.find_each
    store:
      action: read
      returns: row
      callback: 0

  - match: $store.active-record.pluck
    store:
      action: read
      key: all
      returns: values

  - match: $store.active-record.{pick,read_attribute}
    store:
      action: get
      key: all

  - match:
      - $store.active-record.{new,build,create,create!,insert,insert!,insert_all,upsert,upsert_all}
      - $store.active-record.{find_or_create_by,find_or_create_by!,create_or_find_by,first_or_create}
    store:
      action: create
      fields: [0, $keywords]

  - match:
      - $store.active-record.{update,update!,update_columns,update_all,assign_attributes}
      - $store.active-record.{update_attributes,update_attributes!}
    when:
      0:
        - is: map
        - from:
            contains: [params, permit]
    store:
      action: update
      fields: 0

  - match:
      - $store.active-record.{update,update!,update_columns,update_all,assign_attributes}
      - $store.active-record.{update_attributes,update_attributes!}
    store:
      action: update
      fields: [1, $keywords]

  - match: "*.attributes="
    store:
      action: update
      fields: 0

  - match: $store.active-record.{update_attribute,update_column}
    store:
      action: update
      key: 0
      values: 1

  - match: $store.active-record.{save,save!}
    store:
      action: update
      fields: receiver

  - match: $store.active-record.{destroy,destroy!,destroy_all,destroy_by,delete,delete_all,delete_by}
    store: delete
